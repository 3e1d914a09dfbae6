"""Deleted authority records and what replaces them (835 and 836)."""

from collections import defaultdict
from collections.abc import Iterator

from mapping.dates import dates_conflict
from publisher.packing import unpack_identity, unpack_reference
from publisher.run import Run


def follow(run: Run) -> None:
    """Set `found` for each reference being linked again: its record, or the one successor of its deleted record."""
    db = run.catalogue
    old = set(db.execute("SELECT record, successor FROM replacement"))
    new = _live_successors(_stated(run))
    db.executemany("DELETE FROM replacement WHERE record = ? AND successor = ?", old - new)
    db.executemany("INSERT INTO replacement VALUES (?, ?)", new - old)
    db.executemany("INSERT OR IGNORE INTO scratch.touched VALUES (?)", {(record,) for record, _ in old ^ new})
    if old or new:
        db.execute("""
            INSERT OR IGNORE INTO scratch.relink SELECT id FROM reference WHERE chosen IN (
                SELECT id FROM record WHERE id IN scratch.touched AND NOT live
                UNION ALL SELECT record FROM replacement WHERE successor IN scratch.touched)""")
    db.execute("""
        UPDATE reference SET found = (SELECT id FROM record WHERE id = chosen AND live)
        WHERE id IN scratch.relink AND (chosen IS NOT NULL OR found IS NOT NULL)""")
    if not new:
        return
    rows = db.execute("""
        SELECT id, reference.data, successor, identity FROM reference
        JOIN (SELECT record, min(successor) AS successor FROM replacement GROUP BY record HAVING count(*) = 1) AS sole
            ON sole.record = chosen
        JOIN description ON description.record = successor WHERE id IN scratch.relink AND identity IS NOT NULL""")
    for number, data, successor, identity in rows.fetchall():
        reference = unpack_reference(data)
        if unpack_identity(identity).kind in (reference.identity.kind, *reference.also):
            db.execute("UPDATE reference SET found = ? WHERE id = ?", (successor, number))


def _stated(run: Run) -> dict[int, set[tuple[int, bool]]]:
    """Each deleted record's successors, and whether they are live."""
    db = run.catalogue
    rows = db.execute("""
        SELECT replaced_by.record, chosen, live FROM replaced_by CROSS JOIN reference ON reference.id = reference
        JOIN record ON record.id = chosen""").fetchall()
    rows += [(record, survivor, True) for record, survivor in _by_heading(run)]
    stated: dict[int, set[tuple[int, bool]]] = {}
    for record, successor, live in rows:
        stated.setdefault(record, set()).add((successor, bool(live)))
    return stated


def _by_heading(run: Run) -> Iterator[tuple[int, int]]:
    """An 836 gives only the old heading, so it counts only if just one deleted record can have had it."""
    db = run.catalogue
    survivors = db.execute("SELECT id, source, replaces.heading FROM replaces JOIN record ON id = record").fetchall()
    deleted = defaultdict(list)
    for record, source, heading in (
        db.execute("SELECT id, source, heading FROM record WHERE NOT live") if survivors else ()
    ):
        name, _, dates = heading.rpartition("|")
        deleted[source, name].append((record, dates))
    for survivor, source, heading in survivors:
        name, _, dates = heading.rpartition("|")
        fitting = [record for record, had in deleted.get((source, name), ()) if not dates_conflict(had, dates)]
        if name and len(fitting) == 1:
            yield fitting[0], survivor


def _live_successors(stated: dict[int, set[tuple[int, bool]]]) -> set[tuple[int, int]]:
    pairs = set()
    for record in stated:
        seen, waiting = {record}, [record]
        while waiting:
            for successor, live in stated.get(waiting.pop(), ()):
                if live:
                    pairs.add((record, successor))
                elif successor not in seen:
                    seen.add(successor)
                    waiting.append(successor)
    return pairs
