"""Reading claims from the catalogue as the members that grouping works on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from mapping.works.groups import Decision, Member, Target
from publisher.catalogue import EACH, Catalogue
from publisher.packing import unpack_claims, unpack_identity


class Claims(NamedTuple):
    """The claims of some records, packed to travel to a worker."""

    records: dict[int, tuple[str, bytes, str]]  # key, claims and references, by id
    targets: dict[int, tuple[str, bytes | None]]  # key and identity, by reference


def fetch_claims(db: Catalogue, records: Iterable[int]) -> Claims:
    rows = db.among(
        f"""SELECT record, key, claims, refs FROM description JOIN document ON id = record
        WHERE record IN {EACH} AND claims IS NOT NULL""",
        records,
    ).fetchall()
    targets = db.execute(
        f"""SELECT reference.id, key, identity FROM reference JOIN document ON document.id = target
        LEFT JOIN description ON record = found WHERE reference.id IN {EACH}""",
        (joined(row[3] for row in rows),),
    )
    return Claims({row[0]: row[1:] for row in rows}, {row[0]: row[1:] for row in targets})


def joined(arrays: Iterable[str]) -> str:
    """Several JSON arrays as one, without parsing them."""
    return "[" + ",".join(array[1:-1] for array in arrays if array != "[]") + "]"


def members_by_record(claims: Claims) -> dict[int, list[Member]]:
    targets = {
        number: Target(key, unpack_identity(identity) if identity else None)
        for number, (key, identity) in claims.targets.items()
    }
    found = {}
    for record, (key, packed, references) in claims.records.items():
        own = list(map(targets.get, msgspec.json.decode(references)))
        found[record] = [Member(key, slot, evidence, own) for slot, evidence in unpack_claims(packed)]
    return found


def components(db: Catalogue, seeds: Iterable[int]) -> Iterator[list[int]]:
    """The sets of records that share blocks, transitively, with each of the seeds."""
    blocks_of: dict[int, list[int]] = defaultdict(list)
    records_of: dict[int, list[int]] = defaultdict(list)
    seeds = list(seeds)
    frontier, seen = set(seeds), set(seeds)
    while frontier:
        lists = db.among(f"SELECT blocks FROM record_blocks WHERE record IN {EACH}", frontier)
        blocks = {block for block in msgspec.json.decode(joined(row[0] for row in lists)) if block not in records_of}
        frontier = set()
        for block, record in db.among(f"SELECT block, record FROM block WHERE block IN {EACH}", blocks):
            blocks_of[record].append(block)
            records_of[block].append(record)
            if record not in seen:
                seen.add(record)
                frontier.add(record)
    for seed in seeds:
        if seed in seen:
            seen.remove(seed)
            component = [seed]
            for record in component:
                for block in blocks_of.get(record, ()):
                    joining = [other for other in records_of.pop(block, ()) if other in seen]
                    seen.difference_update(joining)
                    component += joining
            yield component


def applicable(members: list[Member], decisions: dict[str, list[Decision]]) -> list[Decision]:
    """The decisions about these members, without the claims that are no longer made."""
    named = {decision.number: decision for member in members for decision in decisions.get(member.record, ())}
    claims = {(member.record, member.slot) for member in members} if named else set()
    return [
        replace(decision, sides=tuple(tuple(claim for claim in side if claim in claims) for side in decision.sides))
        for _, decision in sorted(named.items())
    ]
