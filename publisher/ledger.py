"""What becomes of each document that a run affects: it is written, or it moves, or it is gone."""

from mapping.dates import dates_conflict
from publisher.packing import unpack_reference
from publisher.run import Run

# Where a reference leads: for one that goes through a manifestation, to its only work or expression.
LEADS_TO = """CASE through WHEN '' THEN target ELSE (
    SELECT iif(count(*) = 1, iif(through = 'work', min(work), min(expression)), NULL) FROM placement
    WHERE record = target
) END"""

# The documents that a touched record writes to, now or before.
_DIRTY = f"""
INSERT OR IGNORE INTO scratch.dirty SELECT record FROM scratch.touched;
INSERT OR IGNORE INTO scratch.dirty SELECT work FROM scratch.touched CROSS JOIN placement USING (record);
INSERT OR IGNORE INTO scratch.dirty SELECT expression FROM scratch.touched CROSS JOIN placement USING (record)
    WHERE expression;

INSERT OR IGNORE INTO scratch.dirty SELECT document FROM contribution WHERE record IN scratch.touched;
DELETE FROM contribution WHERE record IN scratch.touched;
INSERT INTO contribution SELECT * FROM (
    SELECT {LEADS_TO} AS document, description.record, value FROM scratch.touched CROSS JOIN description USING (record),
    json_each(elsewhere) JOIN reference ON reference.id = json_extract(refs, '$[' || value || ']')
    WHERE elsewhere IS NOT NULL
) WHERE document IS NOT NULL;
INSERT OR IGNORE INTO scratch.dirty SELECT document FROM contribution WHERE record IN scratch.touched
"""

# A document lives while it has a record, a group or a link that leads to it.
_FATES = """
INSERT OR IGNORE INTO scratch.fate SELECT document.id, state, coalesce(live, 0)
    OR EXISTS (SELECT 1 FROM grouping WHERE grouping.document = document.id)
    OR EXISTS (SELECT 1 FROM reference WHERE target = document.id)
FROM scratch.dirty CROSS JOIN document ON document.id = dirty.document LEFT JOIN record ON record.id = document.id
WHERE record.kind IS NOT 'holdings'
"""

# A live document speaks of those that have moved to it, however many steps away, and of its split-off parts.
_NEIGHBOURS = """
WITH RECURSIVE onward (id) AS (
    SELECT successor FROM successor WHERE document IN scratch.shifted
    UNION SELECT successor FROM onward JOIN document USING (id) JOIN successor ON successor.document = id
    WHERE state = 'moved'
)
INSERT OR IGNORE INTO scratch.dirty
SELECT id FROM document WHERE state = 'live' AND id IN (
    SELECT id FROM onward UNION ALL SELECT document FROM successor WHERE successor IN scratch.shifted)
"""


def settle(run: Run) -> None:
    db = run.catalogue
    run.progress.start("Updating the ledger")
    db.steps(_DIRTY)
    db.steps(_FATES)
    db.execute("""CREATE TABLE scratch.shifted AS SELECT document FROM scratch.fate
        WHERE NOT live OR was IN ('moved', 'gone')""")
    db.execute(_NEIGHBOURS)
    db.steps("""
        DELETE FROM successor
            WHERE document IN (SELECT document FROM scratch.fate WHERE live AND was IN ('moved', 'gone'));
        DELETE FROM successor WHERE successor IN (SELECT document FROM scratch.fate WHERE NOT live)
            AND (SELECT state FROM document WHERE id = successor.document) = 'live'""")
    db.execute(
        """UPDATE document SET state = 'live', created = coalesce(created, ?)
        WHERE id IN (SELECT document FROM scratch.fate WHERE live AND was != 'live')""",
        (run.release,),
    )
    for document, was in db.execute("SELECT document, was FROM scratch.fate WHERE NOT live").fetchall():
        _retire(run, document, was)
    db.execute(_NEIGHBOURS)
    db.steps(_FATES)


def _retire(run: Run, document: int, was: str) -> None:
    db = run.catalogue
    before = _ids(run, "SELECT successor FROM successor WHERE document = ?", document)
    successors = _stated_successors(run, document)
    if not successors and not db.one("SELECT ? IN scratch.revised", document):
        if was != "live":
            return
        successors = _followed_successors(run, document)
    state = "moved" if len(successors) == 1 else "gone"
    if (state, successors) == (was, before):
        return
    db.execute("DELETE FROM successor WHERE document = ?", (document,))
    db.executemany("INSERT INTO successor VALUES (?, ?)", [(document, each) for each in successors])
    db.execute("UPDATE document SET state = ?, changed = ?, triples = 0 WHERE id = ?", (state, run.release, document))
    if was != "unpublished" or successors:
        action = "move" if state == "moved" else "delete"
        db.execute("INSERT INTO change VALUES (?, ?, ?)", (run.release, document, action))
    run.summary.merged += state == "moved"


def _stated_successors(run: Run, record: int) -> set[int]:
    """By 835 and 836: the records that are loaded, or else the stubs of those that aren't."""
    return _ids(run, "SELECT successor FROM replacement WHERE record = ?", record) or _ids(
        run,
        """SELECT target FROM replaced_by JOIN reference ON id = reference
        WHERE record = ?1 AND target != ?1 AND chosen IS NULL""",
        record,
    )


def _followed_successors(run: Run, document: int) -> set[int]:
    """Where the members of a group have gone, or where the links that made a stub or a computed entity now lead."""
    return (
        _ids(run, "SELECT successor FROM scratch.moved WHERE document = ?", document)
        or _ids(
            run,
            """SELECT target FROM document JOIN reference ON stub = key OR computed = key
        WHERE document.id = ? AND target IS NOT NULL AND (stub IS NOT key OR found IS NOT NULL)
        AND EXISTS (SELECT 1 FROM mention WHERE reference = reference.id AND +record IN scratch.touched)""",
            document,
        )
        or _completed_headings(run, document)
    )


def _completed_headings(run: Run, document: int) -> set[int]:
    """Where a computed entity's heading leads in the records that had it, now that it has gained dates or a number."""
    rows = run.catalogue.execute(
        """SELECT dropped.data, reference.data, reference.target FROM document
        CROSS JOIN scratch.dropped ON dropped.target = document.id
        CROSS JOIN scratch.old_mention USING (reference) CROSS JOIN description USING (record), json_each(refs)
        CROSS JOIN reference ON reference.id = value
        WHERE document.id = ? AND document.key NOT LIKE 'auth/%' AND document.key NOT LIKE 'bib/%'
        AND reference.target""",
        (document,),
    )
    pairs = ((unpack_reference(old).identity, unpack_reference(new).identity, target) for old, new, target in rows)
    return {
        target
        for old, new, target in pairs
        if (old.kind, old.heading) == (new.kind, new.heading) and not dates_conflict(old.dates, new.dates)
    }


def _ids(run: Run, sql: str, document: int) -> set[int]:
    return {found for (found,) in run.catalogue.execute(sql, (document,))}
