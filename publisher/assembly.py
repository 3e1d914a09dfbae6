"""Writing each affected document, and noting how it differs from what was published."""

from collections.abc import Iterator
from contextlib import ExitStack

import msgspec

from publisher import browsing, render, search
from publisher.catalogue import EACH, Catalogue
from publisher.files import ADDED, REMOVED, gzip_writer
from publisher.ledger import LEADS_TO
from publisher.members import joined
from publisher.packing import pack
from publisher.render import Job, Outline, Rendered
from publisher.run import Run

BATCH = 160  # documents; few enough for their statements to stay in the processor's cache

# A record's own document, work and expression go in one batch, so that its description is unpacked once.
_ORDER = """
INSERT INTO scratch.to_write (document) SELECT document FROM scratch.fate WHERE live OR was = 'live' ORDER BY coalesce(
    (SELECT min(record) FROM placement WHERE expression = document),
    (SELECT min(record) FROM placement WHERE work = document),
    document)
"""


def write_documents(run: Run) -> None:
    db = run.catalogue
    db.execute(_ORDER)
    differences = run.serving and run.release > 1
    primer = run.primer

    def jobs() -> Iterator[bytes]:
        for positions in db.batches("scratch.to_write", "position", BATCH):
            outlines = _outlines(db, positions[0], positions[-1])
            run.progress.advance(len(positions))
            yield pack(
                Job(run.settings.base_uri, primer, run.serving, differences, outlines, *_materials(db, outlines))
            )

    run.progress.start("Writing documents", db.count("scratch.to_write"))
    with ExitStack() as stack:
        files = [stack.enter_context(gzip_writer(run.folder / name)) for name in (ADDED, REMOVED) if differences]
        if run.serving:
            _forget_indexes(db)
        for rendered in run.workers.map(render.render, jobs()):
            _store(run, rendered)
            for file, lines in zip(files, (rendered.added, rendered.removed), strict=False):
                file.write(lines)
    db.steps(_FINISH, release=run.release)


def _forget_indexes(db: Catalogue) -> None:
    db.steps("""
        DELETE FROM link WHERE (target, predicate, source) IN (
            SELECT json_extract(value, '$[0]'), json_extract(value, '$[1]'), document
            FROM scratch.to_write CROSS JOIN document_links USING (document), json_each(links));
        DELETE FROM document_links WHERE document IN (SELECT document FROM scratch.to_write)""")
    for index in (search, browsing):
        index.forget(db, "SELECT document FROM scratch.to_write")


def _store(run: Run, rendered: Rendered) -> None:
    db = run.catalogue
    db.executemany("UPDATE document SET kind = ?, label = ?, triples = ? WHERE id = ?", rendered.documents)
    db.executemany("INSERT OR REPLACE INTO content VALUES (?, ?)", rendered.contents)
    db.among(f"INSERT INTO scratch.rewritten SELECT value FROM {EACH}", [row[0] for row in rendered.contents])
    db.executemany("INSERT INTO document_links VALUES (?, ?)", rendered.links)
    search.add(db, rendered.entries)
    browsing.add(db, rendered.postings)


_FINISH = """
DELETE FROM content WHERE document IN (SELECT document FROM scratch.fate WHERE NOT live);
INSERT INTO link SELECT json_extract(value, '$[0]'), json_extract(value, '$[1]'), document
    FROM scratch.to_write CROSS JOIN document_links USING (document), json_each(links) ORDER BY 1, 2, 3;
INSERT INTO change SELECT :release, document, iif(was = 'live', 'update', 'create') FROM scratch.fate
    WHERE live AND (document IN scratch.rewritten OR document IN scratch.revised);
UPDATE document SET changed = :release WHERE id IN (SELECT document FROM change WHERE release = :release)
"""


def _outlines(db: Catalogue, first: int, last: int) -> list[Outline]:
    rows = db.execute(
        """SELECT document.id, key, state = 'live', coalesce(live, 0), body, data, sources
        FROM scratch.to_write CROSS JOIN document ON document.id = to_write.document LEFT JOIN record USING (id)
        LEFT JOIN content ON content.document = document.id LEFT JOIN grouping ON grouping.document = document.id
        WHERE position BETWEEN ? AND ?""",
        (first, last),
    ).fetchall()
    outlines = {row[0]: Outline(row[0], row[1], bool(row[2]), bool(row[3]), row[4], row[5]) for row in rows}
    live = [each.id for each in outlines.values() if each.live]
    for row in rows:
        if row[6]:
            outlines[row[0]].edges += [(render.ADAPTS, source) for source in msgspec.json.decode(row[6])]
    _add_backbone(db, outlines)
    recordless = [each.id for each in outlines.values() if not each.has_record]
    for target, data in db.among(
        f"SELECT target, data FROM reference WHERE target IN {EACH} ORDER BY data", recordless
    ):
        outlines[target].references.append(data)
    for document, *source in db.among(
        f"SELECT document, record, position FROM contribution WHERE document IN {EACH}", live
    ):
        outlines[document].contributions.append((source[0], source[1]))
    _add_history(db, outlines, live)
    return list(outlines.values())


def _add_backbone(db: Catalogue, outlines: dict[int, Outline]) -> None:
    grouped = [each.id for each in outlines.values() if each.header]
    columns = "SELECT record, slot, work, expression FROM placement"
    for record, slot, work, expression in db.among(f"{columns} WHERE work IN {EACH}", grouped):
        outlines[work].claims.append((record, slot, True))
        if expression:
            outlines[work].edges.append((render.REALIZED_THROUGH, expression))
    for record, slot, work, expression in db.among(f"{columns} WHERE expression IN {EACH}", grouped):
        outline = outlines[expression]
        outline.claims.append((record, slot, False))
        outline.edges.append((render.REALIZES, work))
        if record != expression:
            outline.edges.append((render.EMBODIED_IN, record))
    manifestations = [each.id for each in outlines.values() if each.key.startswith("bib/")]
    for record, _, _, expression in db.among(f"{columns} WHERE record IN {EACH}", manifestations):
        outlines[record].edges.append((render.EMBODIES, expression))


def _add_history(db: Catalogue, outlines: dict[int, Outline], live: list[int]) -> None:
    """The URIs that now lead to a document, and the parts that were split off it."""
    if db.one("SELECT 1 FROM address"):
        for document, address in db.among(
            f"""SELECT id, address.address FROM address JOIN document ON id = document
            WHERE id IN {EACH} AND address.address != coalesce(document.address, key)""",
            live,
        ):
            outlines[document].predecessors.append((address, ""))
    if not db.one("SELECT 1 FROM successor"):
        return
    for document, part in db.among(f"SELECT document, successor FROM successor WHERE document IN {EACH}", live):
        outlines[document].edges.append((render.SPLIT_OFF, part))
    for document, address, kind in db.among(
        f"""WITH RECURSIVE moved (destination, id) AS (
            SELECT value, value FROM {EACH}
            UNION SELECT destination, document.id FROM moved CROSS JOIN successor ON successor = moved.id
            CROSS JOIN document ON document.id = successor.document WHERE state = 'moved')
        SELECT destination, key, kind FROM moved CROSS JOIN document USING (id) WHERE id != destination
        UNION SELECT destination, address.address, kind FROM moved CROSS JOIN document USING (id)
        CROSS JOIN address ON address.document = id WHERE id != destination""",
        live,
    ):
        outlines[document].predecessors.append((address, kind))


def _materials(
    db: Catalogue, outlines: list[Outline]
) -> tuple[dict[int, tuple[bytes, str]], dict[int, int], dict[int, str]]:
    """The descriptions that the outlines draw on, where their references lead, and every address needed."""
    wanted = {each.id for each in outlines if each.has_record}
    wanted.update(record for each in outlines for record, _, _ in each.claims)
    wanted.update(record for each in outlines for record, _ in each.contributions)
    rows = db.among(f"SELECT record, data, refs FROM description WHERE record IN {EACH}", wanted)
    records = {record: (data, references) for record, data, references in rows}
    targets = dict(
        db.execute(
            f"SELECT * FROM (SELECT id, {LEADS_TO} AS document FROM reference WHERE id IN {EACH}) WHERE document",
            (joined(references for _, references in records.values()),),
        )
    )
    documents = {each.id for each in outlines} | wanted | set(targets.values())
    documents.update(target for each in outlines for _, target in each.edges)
    addresses = dict(db.among(f"SELECT id, coalesce(address, key) FROM document WHERE id IN {EACH}", documents))
    return records, targets, addresses
