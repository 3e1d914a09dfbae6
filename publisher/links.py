"""Resolving references: to a record, else a stub, else a computed entity."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from mapping import linking
from publisher import replacements
from publisher.catalogue import EACH
from publisher.packing import unpack_identity, unpack_reference
from publisher.run import Run

BATCH = 1000
_DROPPED = "(SELECT reference FROM scratch.dropped)"

Found = tuple[str, str, int, bytes | None, bool, bool]  # key, name, record, identity, of the same source, live
Choice = tuple[int, bytes, list[Found]]


def resolve(run: Run) -> None:
    db = run.catalogue
    _drop_unused(run)
    db.execute(
        "INSERT OR IGNORE INTO scratch.relink SELECT reference FROM lookup WHERE name IN scratch.changed_name",
    )
    _choose_records(run)
    replacements.follow(run)
    run.progress.start("Linking headings")
    db.steps("""
        INSERT OR IGNORE INTO scratch.restub
        SELECT stub FROM scratch.relink CROSS JOIN reference ON id = relink.reference WHERE stub IS NOT NULL ORDER BY 1;
        -- A record that comes or goes takes or frees its key.
        INSERT OR IGNORE INTO scratch.restub SELECT key FROM scratch.touched CROSS JOIN document ON id = record
        WHERE EXISTS (SELECT 1 FROM reference WHERE stub = key)""")
    _aim_at_stubs(run)
    db.steps(_AIM_THE_REST)
    db.steps(_RETARGET)


def _drop_unused(run: Run) -> None:
    db = run.catalogue
    db.execute("""
        INSERT INTO scratch.dropped SELECT id, target, data FROM reference
        WHERE id IN (SELECT reference FROM scratch.old_mention)
        AND NOT EXISTS (SELECT 1 FROM mention WHERE reference = id)""")
    rows = db.execute("SELECT reference, data FROM scratch.dropped")
    db.executemany(
        "DELETE FROM lookup WHERE name = ? AND reference = ?",
        ((name, number) for number, data in rows for name in linking.lookups(unpack_reference(data))),
    )
    db.steps(f"""
        INSERT OR IGNORE INTO scratch.restub SELECT stub FROM reference WHERE id IN {_DROPPED} AND stub IS NOT NULL;
        INSERT OR IGNORE INTO scratch.recompute SELECT computed FROM reference
            WHERE id IN {_DROPPED} AND computed IS NOT NULL;
        INSERT OR IGNORE INTO scratch.dirty SELECT target FROM reference
            WHERE id IN {_DROPPED} AND target IS NOT NULL AND found IS NULL;
        DELETE FROM reference WHERE id IN {_DROPPED};
        DELETE FROM scratch.relink WHERE reference IN {_DROPPED}""")


def _choose_records(run: Run) -> None:
    db = run.catalogue
    db.steps("""
        UPDATE reference SET candidates = 0, chosen = NULL WHERE id IN scratch.relink AND candidates""")

    def jobs() -> Iterator[list[Choice]]:
        for numbers in db.batches("scratch.relink", "reference", BATCH):
            rows = db.among(f"SELECT id, source, data FROM reference WHERE id IN {EACH}", numbers).fetchall()
            wanted = [(number, source, data, linking.lookups(unpack_reference(data))) for number, source, data in rows]
            records = defaultdict(list)
            for name, *record in db.among(
                f"""SELECT name, key, record, identity, source, record.live FROM name
                CROSS JOIN description USING (record)
                JOIN record ON record.id = record JOIN document ON document.id = record WHERE name IN {EACH}""",
                {name for *_, names in wanted for name in names},
            ):
                records[name].append(record)
            run.progress.advance(len(numbers))
            yield [
                (number, data, found)
                for number, source, data, names in wanted
                if (
                    found := [
                        (key, name, record, identity, of == source, live)
                        for name in names
                        for key, record, identity, of, live in records.get(name, ())
                    ]
                )
            ]

    run.progress.start("Linking records", db.count("scratch.relink"))
    for chosen in run.workers.map(choose_records, jobs()):
        db.executemany("UPDATE reference SET candidates = 1, chosen = ? WHERE id = ?", chosen)


def choose_records(job: list[Choice]) -> list[tuple[int | None, int]]:
    chosen = []
    for number, data, found in job:
        candidates = [
            linking.Candidate(key, name, unpack_identity(identity) if identity else None, same_source, not live)
            for key, name, _, identity, same_source, live in found
        ]
        choice = linking.choose(unpack_reference(data), candidates)
        chosen.append((next(row[2] for row in found if row[0] == choice.key) if choice else None, number))
    return chosen


def _aim_at_stubs(run: Run) -> None:
    """Of the references that want one stub, those that name the same thing get it, unless a record has the key."""
    db = run.catalogue
    for keys in db.batches("scratch.restub", "key", BATCH):
        rows = db.among(
            f"""SELECT stub, reference.id, data, computed, coalesce(record.live, 0)
                OR EXISTS (SELECT 1 FROM replacement WHERE replacement.record = record.id)
            FROM reference LEFT JOIN document ON key = stub LEFT JOIN record ON record.id = document.id
            WHERE stub IN {EACH} AND found IS NULL ORDER BY stub""",
            keys,
        )
        aims = []
        for stub, wanting in groupby(rows, itemgetter(0)):
            rivals = list(wanting)
            if len(rivals) == 1 or rivals[0][4]:
                fitting = [not rivals[0][4]] * len(rivals)
            else:
                references = [unpack_reference(row[2]) for row in rivals]
                sharing = set(linking.sharing_stub(references))
                fitting = [reference in sharing for reference in references]
            aims += [(row[1], stub if fits else row[3]) for row, fits in zip(rivals, fitting, strict=True)]
        db.executemany("INSERT INTO scratch.aim VALUES (?, ?)", aims)


_AIM_THE_REST = """
INSERT OR IGNORE INTO scratch.aim SELECT reference.id, coalesce(key, computed)
    FROM scratch.relink CROSS JOIN reference ON reference.id = relink.reference
    LEFT JOIN document ON document.id = found;
INSERT OR IGNORE INTO scratch.recompute SELECT computed FROM scratch.aim CROSS JOIN reference ON id = aim.reference
    WHERE computed IS NOT NULL ORDER BY 1;

-- A bare heading that no record answers to joins the stub of an equal, numbered heading, if there is just one.
INSERT OR REPLACE INTO scratch.aim SELECT bare.id, coalesce((
        SELECT CASE WHEN count(DISTINCT twin.stub) = 1 THEN min(twin.stub) END FROM reference AS twin
        LEFT JOIN scratch.aim AS aimed ON aimed.reference = twin.id LEFT JOIN document ON document.id = twin.target
        WHERE twin.computed = bare.computed AND twin.found IS NULL
            AND twin.stub = CASE WHEN aimed.reference IS NULL THEN document.key ELSE aimed.key END
    ), bare.computed)
    FROM reference AS bare WHERE bare.computed IN scratch.recompute AND bare.stub IS NULL AND NOT bare.candidates
"""

_RETARGET = """
INSERT OR IGNORE INTO document (key) SELECT DISTINCT key FROM scratch.aim WHERE key IS NOT NULL ORDER BY 1;
CREATE TABLE scratch.retarget AS SELECT aim.reference, target AS old, document.id AS new, found
    FROM scratch.aim CROSS JOIN reference ON reference.id = aim.reference LEFT JOIN document USING (key)
    WHERE target IS NOT document.id;
UPDATE reference SET target = new FROM scratch.retarget WHERE id = retarget.reference;

INSERT OR IGNORE INTO scratch.dirty SELECT old FROM scratch.retarget WHERE old IS NOT NULL;
INSERT OR IGNORE INTO scratch.dirty SELECT new FROM scratch.retarget WHERE new IS NOT NULL AND found IS NULL ORDER BY 1;

-- Grouping looks at what a link leads to, so the records that link to a changed identity are done again too.
INSERT OR IGNORE INTO scratch.touched SELECT record FROM mention WHERE reference IN (
    SELECT reference FROM scratch.retarget
    UNION ALL SELECT id FROM reference WHERE target IN scratch.changed_identity)
"""
