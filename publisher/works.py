"""Grouping again every record that a change can reach."""

from collections.abc import Iterator
from typing import Any

from mapping.works.grouping import blocks, group
from mapping.works.groups import Decision, Group, Member
from publisher import decisions
from publisher.catalogue import EACH, as_json
from publisher.members import Claims, applicable, components, fetch_claims, members_by_record
from publisher.packing import number_for, opaque_id, pack
from publisher.run import Run

BATCH = 250

Decisions = dict[str, list[Decision]]
Rows = list[tuple[Any, ...]]


def regroup(run: Run) -> None:
    """Fill `new_group` and `new_member` for the touched records and all that they were or are grouped with."""
    in_force = decisions.by_record(run.catalogue, run.release)
    _update_blocks(run, in_force)
    db = run.catalogue

    def jobs() -> Iterator[tuple[Claims, Decisions, list[list[int]]]]:
        for batch in db.batches("scratch.regroup", "record", BATCH):
            seeds = [row[0] for row in db.among(f"SELECT value FROM {EACH} WHERE value NOT IN scratch.grouped", batch)]
            found = list(components(db, seeds))
            records = [record for component in found for record in component]
            db.among(f"INSERT INTO scratch.grouped SELECT value FROM {EACH}", records)
            claims = fetch_claims(db, records)
            run.progress.advance(len(batch))
            yield claims, _concerning(claims, in_force), found

    run.progress.start("Grouping works", db.count("scratch.regroup"))
    for groups, members in run.workers.map(group_components, jobs()):
        db.executemany("INSERT INTO scratch.new_group VALUES (?, ?, ?, ?, ?, ?, NULL)", groups)
        db.executemany("INSERT INTO scratch.new_member VALUES (?, ?, ?, ?)", members)


def _concerning(claims: Claims, in_force: Decisions) -> Decisions:
    return {key: in_force[key] for key, _, _ in claims.records.values() if key in in_force} if in_force else {}


def _update_blocks(run: Run, in_force: Decisions) -> None:
    db = run.catalogue
    old = "scratch.touched CROSS JOIN record_blocks USING (record), json_each(blocks)"
    db.steps(f"""
        INSERT INTO scratch.regroup SELECT record FROM scratch.touched
            WHERE EXISTS (SELECT 1 FROM description WHERE record = touched.record AND claims IS NOT NULL)
            OR EXISTS (SELECT 1 FROM placement WHERE record = touched.record);
        CREATE TABLE scratch.rebind AS SELECT record FROM scratch.regroup;
        CREATE INDEX scratch.rebind_record ON rebind (record);
        INSERT OR IGNORE INTO scratch.regroup SELECT record FROM block WHERE block IN (SELECT value FROM {old});
        INSERT INTO scratch.old_block SELECT record, value FROM {old} WHERE record IN scratch.revised;
        DELETE FROM block WHERE (block, record) IN (SELECT value, record FROM {old});
        DELETE FROM record_blocks WHERE record IN scratch.touched""")

    def jobs() -> Iterator[tuple[Claims, Decisions]]:
        for batch in db.batches("scratch.rebind", "record", BATCH):
            claims = fetch_claims(db, batch)
            run.progress.advance(len(batch))
            yield claims, _concerning(claims, in_force)

    run.progress.start("Comparing titles", db.count("scratch.rebind"))
    for rows in run.workers.map(find_blocks, jobs()):
        db.executemany("INSERT INTO record_blocks VALUES (?, ?)", rows)
    db.execute(f"INSERT INTO block SELECT value, record FROM {old} ORDER BY 1, 2")


def find_blocks(job: tuple[Claims, Decisions]) -> Rows:
    claims, in_force = job
    rows = []
    for record, members in members_by_record(claims).items():
        keys = {key for member in members for key in blocks(member)}
        keys.update(f"\0decision {decision.number}" for decision in in_force.get(members[0].record, ()))
        if keys:
            rows.append((record, as_json(sorted(number_for(key.encode()) for key in keys))))
    return rows


def group_components(job: tuple[Claims, Decisions, list[list[int]]]) -> tuple[Rows, Rows]:
    claims, in_force, found = job
    by_record = members_by_record(claims)
    group_rows: Rows = []
    member_rows: Rows = []
    for component in found:
        pairs = [(member, record) for record in component for member in by_record.get(record, ())]
        if not pairs:
            continue
        pairs.sort(key=lambda pair: (pair[0].record, pair[0].slot))
        members = [member for member, _ in pairs]
        works = group(members, applicable(members, in_force) if in_force else [])
        # No two components have the same first record, so these numbers are unique in the run.
        first = min(component) << 24
        number = first + len(works)
        for place, work in enumerate(works):
            sources = as_json([first + source for source in work.sources]) if work.sources else None
            group_rows.append(_group_row(first + place, "work", work, members, sources))
            expressions = {}
            for expression in work.expressions:
                group_rows.append(_group_row(number, "expression", expression, members, None))
                expressions.update(dict.fromkeys(expression.members, number))
                number += 1
            member_rows += [(pairs[n][1], members[n].slot, first + place, expressions.get(n)) for n in work.members]
    return group_rows, member_rows


def _group_row(number: int, level: str, found: Group, members: list[Member], sources: str | None) -> tuple[Any, ...]:
    """A new computed group is named after its first member, so a fresh site from the same records gets the same id."""
    first = members[min(found.members)]
    key = found.anchor or f"{level}/{opaque_id(f'{level} {first.record} {first.slot}')}"
    header = pack((found.label, found.language, found.sort, found.statements))
    return number, level, key, bool(found.anchor), sources, header
