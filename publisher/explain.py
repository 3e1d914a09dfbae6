"""A site's grouping, accounted for: explained for one work, listed where it is doubtful, and scored."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from mapping.works.explanation import Explanation
from mapping.works.groups import Decision
from mapping.works.scoring import Score, pairwise
from publisher import decisions
from publisher.derivation import require_current
from publisher.members import applicable, components, fetch_claims, members_by_record
from publisher.snapshot import Document, Snapshot
from unimarc.errors import UnilodError
from unimarc.keys import tilde_encode

_BATCH = 1000


class RecordAccount(Struct):
    record: str
    title: str
    expression: str  # empty for a work record
    unused: list[str]  # why some of its titles were no evidence


class JoinAccount(Struct):
    evidence: str
    value: str
    fields: list[tuple[str, str]]  # records and their tags


class NearMissAccount(Struct):
    work: str
    record: str
    title: str
    shared: str
    veto: str


class WorkAccount(Struct):
    """Entities and records are named by their keys, such as bib/123."""

    work: str
    label: str
    expressions: dict[str, str]  # their labels
    records: list[RecordAccount]
    joins: list[JoinAccount]
    near_misses: list[NearMissAccount]


class Doubt(NamedTuple):
    doubt: str
    reason: str
    work: str
    label: str
    record: str
    other_work: str
    other_label: str
    other_record: str


class _Component:
    """Records that were grouped together, with the works and expressions that the ledger gave them."""

    def __init__(self, site: Snapshot, records: list[int], in_force: dict[str, list[Decision]]) -> None:
        by_record = members_by_record(fetch_claims(site.db, records))
        pairs = sorted(
            ((member, record) for record, members in by_record.items() for member in members),
            key=lambda pair: (pair[0].record, pair[0].slot),
        )
        self.members = [member for member, _ in pairs]
        self.explanation = Explanation(self.members, applicable(self.members, in_force))
        query = "SELECT work, expression FROM placement WHERE record = ? AND slot = ?"
        placed = [site.db.execute(query, (record, member.slot)).fetchone() for member, record in pairs]
        documents = {each.id: each for each in site.by_ids({number for row in placed for number in row if number})}
        self.works = [documents[work] for work, _ in placed]
        self.expressions = [documents.get(expression) for _, expression in placed]

    def account(self, work: Document) -> WorkAccount:
        explanation, members = self.explanation, self.members
        places = [place for place, each in enumerate(self.works) if each.id == work.id]
        expressions = {place: each for place in places if (each := self.expressions[place])}
        records = [
            RecordAccount(
                members[place].record,
                explanation.title(place),
                expressions[place].key if place in expressions else "",
                explanation.unused(place),
            )
            for place in places
        ]
        joins = [
            JoinAccount(join.evidence, join.value, [(members[place].record, tag) for place, tag in join.fields])
            for join in explanation.joins(places[0])
        ]
        misses = [
            NearMissAccount(self.works[other].key, members[other].record, explanation.title(other), shared, veto)
            for _, other, shared, veto, _ in explanation.near_misses(places[0])
        ]
        return WorkAccount(work.key, work.label, {e.key: e.label for e in expressions.values()}, records, joins, misses)

    def side(self, place: int) -> tuple[str, str, str]:
        return self.works[place].key, self.works[place].label, self.members[place].record


def explain(site: Snapshot, name: str) -> list[WorkAccount]:
    """Of a work, the work of an expression, or each work that a manifestation embodies."""
    require_current(site)
    document = site.named(name)
    rows = site.db.execute(
        "SELECT work, min(record) FROM placement WHERE record = :id OR work = :id OR expression = :id GROUP BY work",
        {"id": document.id},
    ).fetchall()
    if not rows:
        raise UnilodError(
            f"No record is grouped under {document.key}. Name a manifestation, or its work or expression."
        )
    (records,) = components(site.db, [rows[0][1]])
    component = _Component(site, records, decisions.by_record(site.db, site.number))
    return [component.account(work) for work in site.by_ids(work for work, _ in rows)]


def doubts(site: Snapshot) -> Iterator[Doubt]:
    """Works that may be one, and works that may be two."""
    require_current(site)
    in_force = decisions.by_record(site.db, site.number)
    rows = site.db.execute("SELECT min(record) FROM block GROUP BY block HAVING count(*) > 1")
    seeds = sorted({record for (record,) in rows})
    seen: set[int] = set()
    for start in range(0, len(seeds), _BATCH):
        for records in components(site.db, [seed for seed in seeds[start : start + _BATCH] if seed not in seen]):
            seen.update(records)
            component = _Component(site, records, in_force)
            for miss in component.explanation.doubtful_misses():
                yield Doubt("merge?", miss.veto, *component.side(miss.member), *component.side(miss.other))
            for place, reason in component.explanation.doubtful_merges():
                yield Doubt("split?", reason, *component.side(place), "", "", "")


def score(site: Snapshot, file: Path, source: str = "") -> tuple[Score, list[str]]:
    """The score of the records in a library's own list, and those of them that the site lacks."""
    records, missing = [], []
    for name, expected in _expected_works(file).items():
        key = "/".join(filter(None, ("bib", source, tilde_encode(name))))
        document = site.at(key) or site.by_uri(name) or site.at(name)
        rows = site.db.execute("SELECT work FROM placement WHERE record = ?", (document.id if document else None,))
        if found := {work for (work,) in rows}:
            records.append((expected, found))
        else:
            missing.append(name)
    if not records:
        raise UnilodError(f"{file}: none of its records is in the site. Give each one's 001 or URI, and any --source.")
    return pairwise(records), missing


def _expected_works(file: Path) -> dict[str, set[str]]:
    expected: dict[str, set[str]] = defaultdict(set)
    try:
        text = file.read_text(encoding="utf-8-sig")
        # Spreadsheets in much of Europe save with semicolons.
        delimiter = max(",;\t", key=text.partition("\n")[0].count)
        reader = csv.reader(io.StringIO(text), delimiter=delimiter)
        for row in ([cell.strip() for cell in row] for row in reader):
            if any(row) and not (len(row) > 1 and row[0] and row[1]):
                raise UnilodError(f"{file}, line {reader.line_num}: give a record and a work, separated by a comma.")
            if any(row) and (reader.line_num > 1 or row[0].lower() != "record"):
                expected[row[0]].add(row[1])
    except (UnicodeDecodeError, csv.Error) as error:
        raise UnilodError(f"{file} can't be read as CSV in UTF-8 ({error}). Save it in that form.") from error
    return expected
