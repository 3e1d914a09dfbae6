"""Cataloguers' decisions to merge or split, which outlive every load."""

from codecs import BOM_UTF8
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import msgspec
from msgspec import Struct

from mapping.works.groups import Decision
from publisher.catalogue import EACH, Catalogue, as_json
from publisher.run import Run
from publisher.snapshot import Document, Snapshot
from unimarc.errors import UnilodError

Side = tuple[tuple[str, str], ...]
Level = Literal["work", "expression"]

_STATE_AT = (
    "coalesce((SELECT active FROM decision_state WHERE decision = number AND release <= ? ORDER BY release DESC), 0)"
)


class Entry(Struct):
    """A decision as it is listed and exported."""

    number: int
    action: Literal["merge", "split"]
    level: Level
    sides: tuple[Side, ...]  # each claim as the key of its record and its title in folded form
    note: str = ""
    made: str = ""
    active: bool = True

    @property
    def records(self) -> str:
        return " | ".join(" ".join(key for key, _ in side) for side in self.sides)


def entries(db: Catalogue, release: int) -> list[Entry]:
    rows = db.execute(
        f"""SELECT number, action, level, sides, note, coalesce((SELECT min(published) FROM decision_state
            JOIN release AS made ON made.number = decision_state.release
            WHERE decision = decision.number), ''), {_STATE_AT}
        FROM decision ORDER BY number""",
        (release,),
    )
    return [
        Entry(number, action, level, msgspec.json.decode(sides, type=tuple[Side, ...]), note, made, bool(active))
        for number, action, level, sides, note, made, active in rows
    ]


def by_record(db: Catalogue, release: int) -> dict[str, list[Decision]]:
    """The decisions in force, under the key of each record that they name."""
    found: dict[str, list[Decision]] = {}
    for entry in entries(db, release):
        if entry.active:
            decision = Decision(entry.number, entry.action, entry.level, entry.sides)
            for key in _records(entry):
                found.setdefault(key, []).append(decision)
    return found


def _records(entry: Entry) -> set[str]:
    return {key for side in entry.sides for key, _ in side}


def add(run: Run, entry: Entry) -> int:
    cursor = run.catalogue.execute(
        "INSERT INTO decision VALUES (NULL, ?, ?, ?, ?)", (entry.action, entry.level, as_json(entry.sides), entry.note)
    )
    assert cursor.lastrowid
    entry.number = cursor.lastrowid
    _set_active(run, entry, True)
    return entry.number


def undo(run: Run, number: int) -> None:
    entry = next((each for each in entries(run.catalogue, run.release) if each.number == number and each.active), None)
    if not entry:
        raise UnilodError(f"No decision {number} is in force. List them with unilod decisions.")
    _set_active(run, entry, False)


def restore(run: Run, release: int) -> None:
    for now, then in zip(entries(run.catalogue, run.release), entries(run.catalogue, release), strict=True):
        if now.active != then.active:
            _set_active(run, now, then.active)


def rename_claims(run: Run, slots: dict[tuple[str, str], str]) -> None:
    for entry in entries(run.catalogue, run.release) if slots else ():
        sides = tuple(tuple((key, slots.get((key, slot), slot)) for key, slot in side) for side in entry.sides)
        if sides != entry.sides:
            run.catalogue.execute("UPDATE decision SET sides = ? WHERE number = ?", (as_json(sides), entry.number))


def _set_active(run: Run, entry: Entry, active: bool) -> None:
    db = run.catalogue
    db.execute("INSERT OR REPLACE INTO decision_state VALUES (?, ?, ?)", (entry.number, run.release, active))
    db.among(f"INSERT OR IGNORE INTO scratch.touched SELECT id FROM document WHERE key IN {EACH}", _records(entry))


def imported(site: Snapshot, path: Path) -> list[Entry]:
    """The decisions of an export that are in force there and not yet here."""
    try:
        offered = msgspec.json.decode(path.read_bytes().removeprefix(BOM_UTF8), type=list[Entry])
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise UnilodError(f"{path}: {error}. Give a file written by unilod decisions --format json.") from None
    known = {(each.action, each.level, each.sides) for each in entries(site.db, site.number) if each.active}
    return [each for each in offered if each.active and (each.action, each.level, each.sides) not in known]


def merging(site: Snapshot, names: Sequence[str], level: Level | None, note: str) -> Entry:
    documents = [site.named(name) for name in names]
    level = level or ("expression" if any(each.kind == "expression" for each in documents) else "work")
    groups = list({group.id: group for group in (_group_of(site, each, level) for each in documents)}.values())
    if len(groups) < 2:
        raise UnilodError(f"These are one {level} already, so there is nothing to merge.")
    for step in ("expression", "work") if level == "expression" else ("work",):
        recorded = {key for group in groups if (key := _group_of(site, group, step).key).startswith("auth/")}
        if len(recorded) > 1:
            raise UnilodError(
                f"{' and '.join(sorted(recorded))} are {step}s with authority numbers of their own. Merge them in "
                "the library system, with an 835 in the deleted record, and load the result."
            )
    return Entry(0, "merge", level, tuple(_claims(site, group) for group in groups), note)


def splitting(site: Snapshot, names: Sequence[str], level: Level | None, note: str) -> Entry:
    """Take records out of a group: the one named first, or else the one that they are all in."""
    if not names:
        raise UnilodError("Name the records to split off.")
    first, *rest = documents = [site.named(name) for name in names]
    if rest and first.kind in ("work", "expression") and level in (None, first.kind):
        group, documents = first, rest
    else:
        group = _group_of(site, first, level or "work")
    claims = _claims(site, group)
    leaving: set[tuple[str, str]] = set()
    for document in documents:
        own = set(_claims(site, document)) & set(claims)
        if not own:
            raise UnilodError(f"{document.key} is not in {group.key}. See its members with unilod explain.")
        leaving |= own
    staying = tuple(claim for claim in claims if claim not in leaving)
    if not staying:
        raise UnilodError(f"Nothing would be left in {group.key}. Name only the records that should leave it.")
    return Entry(0, "split", "work" if group.kind == "work" else "expression", (tuple(sorted(leaving)), staying), note)


def _group_of(site: Snapshot, document: Document, level: str) -> Document:
    if document.kind == level:
        return document
    column = "expression" if document.kind == "expression" else "record"
    rows = site.db.execute(f"SELECT DISTINCT {level} FROM placement WHERE {column} = ? AND {level}", (document.id,))
    groups = site.by_ids([group for (group,) in rows])
    if len(groups) != 1:
        remedy = (
            f"Name one of {', '.join(each.key for each in groups)}" if groups else f"Name a {level} or a manifestation"
        )
        raise UnilodError(f"{document.key} belongs to {len(groups) or 'no'} {level}s. {remedy}.")
    return groups[0]


def _claims(site: Snapshot, document: Document) -> Side:
    column = document.kind if document.kind in ("work", "expression") else "record"
    claims = tuple(
        site.db.execute(
            f"SELECT key, slot FROM placement JOIN document ON id = record WHERE {column} = ? ORDER BY 1, 2",
            (document.id,),
        )
    )
    if not claims:
        raise UnilodError(f"No record is grouped under {document.key}. Name one of the records instead.")
    return claims
