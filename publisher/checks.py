"""The checks that need more than one record. They read the catalogue, once its links are resolved."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import msgspec

from mapping.description import Identity, Reference
from mapping.headings import read_heading, record_number
from mapping.headings.model import SUBDIVISION
from mapping.identifiers import identifier
from mapping.linking import fits
from mapping.linking.likeness import Likeness, likeness
from mapping.linking.names import number_names
from publisher.catalogue import Catalogue
from publisher.packing import unpack_description, unpack_identity, unpack_reference
from shapes.findings import VIOLATION, WARNING, Finding, Severity
from unimarc.keys import tilde_decode
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, Record

NAMED = 3  # of the other records that share a fault
_LINKS = {"3": "", "0": "", "9": "", "1": "001"}  # the subfields that hold a number, and what comes before it
_UPWARD = {"broader": True, "narrower": False, "R31i": True, "R31": False, "R34i": True, "R34": False}
_TITLED = ("work", "expression", "manifestation")

Spot = tuple[int, str]  # the index of a field, and a subfield code
Verdict = tuple[Severity, str, str]  # with a rule and a message


class Fault(NamedTuple):
    """A finding that has yet to be placed in its record, by `locate`."""

    severity: Severity
    rule: str
    value: str
    message: str
    locate: Callable[["_Fields"], list[Spot]]


class _Fields:
    """Finds fields in a record."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._links: defaultdict[str, list[Spot]] = defaultdict(list)
        for index, field in enumerate(record.fields):
            for code, value in field.subfields if field.tag >= "2" else ():
                if code in _LINKS and value.startswith(_LINKS[code]):
                    self._links[record_number(value.removeprefix(_LINKS[code]))].append((index, code))

    def linking(self, number: str, identity: Identity | None = None) -> list[Spot]:
        """Of several fields with the number, only those with this heading, if any has it."""
        spots = self._links.get(number, [])
        return spots if len(spots) < 2 else [spot for spot in spots if self._heading(spot[0]) == identity] or spots

    def isni(self, isni: str) -> list[Spot]:
        given = {index: field.first("a") for index, field in enumerate(self._record.fields) if field.tag == "010"}
        return [(index, "a") for index, text in given.items() if str(identifier(text, "isni")) == f"isni:{isni}"]

    def heading(self) -> list[Spot]:
        return [(index, "") for index, field in enumerate(self._record.fields) if field.tag.startswith("2")][:1]

    def _heading(self, index: int) -> Identity | None:
        heading = read_heading(self._record.fields[index], self._record.kind == AUTHORITY)
        return heading.identity if heading else None


class Checks:
    def __init__(self, db: Catalogue) -> None:
        self._by_reference = dict(_link_faults(db))
        self._by_record: defaultdict[int, list[Fault]] = defaultdict(list)
        for check in (_shared_isnis, _duplicate_headings, _cycles):
            for record, fault in check(db):
                self._by_record[record].append(fault)

    def faults(self, record: int, references: str | None) -> list[Fault]:
        """`references` is the column of that record's description."""
        numbers = msgspec.json.decode(references) if references and self._by_reference else ()
        links = [self._by_reference[each] for each in dict.fromkeys(numbers) if each in self._by_reference]
        return links + self._by_record.get(record, [])


def placed(faults: Sequence[Fault], record: Record) -> list[Finding]:
    fields, tags = _Fields(record), [field.tag for field in record.fields]
    findings = []
    for fault in faults:
        places = [(tags[index], tags[: index + 1].count(tags[index]), code) for index, code in fault.locate(fields)]
        for place in places or [("", 0, "")]:
            findings.append(Finding(fault.severity, fault.rule, *place, fault.value, fault.message))
    return list(dict.fromkeys(findings))


def number_of(key: str) -> str:
    return tilde_decode(key.rpartition("/")[2])


# Only references with a record number have a stub.
_NUMBERED = """
SELECT reference.id, reference.source, reference.data, candidates, chosen, found, identity, key
FROM reference LEFT JOIN description ON description.record = found LEFT JOIN document ON document.id = found
WHERE stub IS NOT NULL"""

_HOLDER = """
SELECT record, identity FROM name JOIN description USING (record) JOIN record ON record.id = record
WHERE name = ? AND source = ? AND record.live"""


def _link_faults(db: Catalogue) -> Iterator[tuple[int, Fault]]:
    loaded = {kind for (kind,) in db.execute("SELECT DISTINCT kind FROM record WHERE live")}
    for number, source, data, candidates, chosen, found, identity, key in db.execute(_NUMBERED):
        reference = unpack_reference(data)
        verdict: Verdict | None = None
        if chosen is not None and chosen != found:
            advice = f"Link to {number_of(key)}, which replaces it." if found else "Link to another, or to none."
            verdict = (WARNING if found else VIOLATION), "link-deleted", f"That record is deleted. {advice}"
        elif candidates and (holder := _holder(db, reference, source)) and holder[0] != found:
            verdict = _misnumbered(reference, unpack_identity(holder[1]) if holder[1] else None)
        elif found:
            verdict = _differing(reference.identity, unpack_identity(identity))
        elif (BIBLIOGRAPHIC if reference.identity.kind == "manifestation" else AUTHORITY) in loaded:
            verdict = WARNING, "link-missing", "No record has that number. Load the record, or correct the number."
        if verdict:
            severity, rule, message = verdict
            value = reference.numbers[0]
            locate = partial(_Fields.linking, number=value, identity=reference.identity)
            yield number, Fault(severity, rule, value, f'Found a link to "{value}". {message}', locate)


def _holder(db: Catalogue, reference: Reference, source: str) -> tuple[int, bytes | None] | None:
    """The live record whose 001 is the reference's number."""
    name = number_names(reference, reference.numbers[0])[0].name
    row: tuple[int, bytes | None] | None = db.execute(_HOLDER, (name, source)).fetchone()
    return row


def _misnumbered(reference: Reference, theirs: Identity | None) -> Verdict | None:
    ours = reference.identity
    if theirs is None:
        return VIOLATION, "link-kind", "That is a reference or explanatory record. Link to the authorized heading."
    if ours.heading.startswith(theirs.heading + SUBDIVISION):
        # Cataloguers add subdivisions to a linked heading and keep its number.
        return None
    if not fits(reference, theirs.kind):
        message = f'That record is for the {theirs.kind} "{theirs.label}", but this field is for a {ours.kind}.'
        return VIOLATION, "link-kind", message.replace(" a expr", " an expr") + " Correct the number or the tag."
    return WARNING, "link-heading", f'That record is for "{theirs.label}", not "{ours.label}". Correct the number.'


def _differing(ours: Identity, theirs: Identity) -> Verdict | None:
    if not ours.heading or (ours.heading, ours.dates) == (theirs.heading, theirs.dates):
        return None
    # A title is cited with or without its creator, and a heading may be given in another script.
    agreement = likeness(ours, theirs)
    if agreement == Likeness.UNKNOWN or (ours.kind in _TITLED and agreement > Likeness.UNLIKE):
        return None
    return WARNING, "link-heading", f'Its heading is "{theirs.label}", but this field has "{ours.label}". Copy it.'


def _sharing(db: Catalogue, query: str) -> Iterator[tuple[int, str, str]]:
    """For rows of a source, a value, a record and its key: each record, its value and the others that have it."""
    for (_, value), group in groupby(db.execute(query), itemgetter(0, 1)):
        rows = list(group)
        for _, _, record, _ in rows:
            others = [number_of(key) for _, _, other, key in rows[: NAMED + 1] if other != record][:NAMED]
            more = len(rows) - 1 - len(others)
            yield record, value, ", ".join(others) + (f" and {more:,} more" if more else "")


_SHARED_ISNIS = """
WITH holder AS (
    SELECT source, substr(name, 6) AS isni, record FROM name JOIN record ON record.id = record
    WHERE name > 'isni:' AND name < 'isni;' AND live)
SELECT source, isni, record, key FROM holder JOIN document ON document.id = record
WHERE (source, isni) IN (SELECT source, isni FROM holder GROUP BY 1, 2 HAVING count(*) > 1) ORDER BY 1, 2, key"""


def _shared_isnis(db: Catalogue) -> Iterator[tuple[int, Fault]]:
    for record, isni, others in _sharing(db, _SHARED_ISNIS):
        message = f'Found "{isni}", which is also in {others}. An ISNI names one identity: correct it, or merge them.'
        yield record, Fault(VIOLATION, "isni-shared", isni, message, partial(_Fields.isni, isni=isni))


_DUPLICATE_HEADINGS = """
SELECT source, heading, id, key FROM record JOIN document USING (id) WHERE live AND (source, heading) IN (
    SELECT source, heading FROM record WHERE live AND heading != '' GROUP BY 1, 2 HAVING count(*) > 1)
ORDER BY 1, 2, key"""


def _duplicate_headings(db: Catalogue) -> Iterator[tuple[int, Fault]]:
    for record, _, others in _sharing(db, _DUPLICATE_HEADINGS):
        label = db.one("SELECT label FROM document WHERE id = ?", record)
        message = f'Found "{label}", which is also the heading of {others}. Qualify the headings, or merge the records.'
        yield record, Fault(WARNING, "heading-duplicate", label, message, _Fields.heading)


# A step is in a cycle if its start can be reached from its end.
_CYCLES = """
WITH RECURSIVE tracing AS (
    SELECT json_extract(value, '$[0]') AS record, target, json_extract(value, '$[2]') AS upward
    FROM json_each(?) JOIN reference ON reference.id = json_extract(value, '$[1]') WHERE target IS NOT NULL),
step AS MATERIALIZED (
    SELECT DISTINCT record, target, iif(upward, record, target) AS below, iif(upward, target, record) AS above
    FROM tracing),
inner_step AS MATERIALIZED (
    SELECT * FROM step WHERE below IN (SELECT above FROM step) AND above IN (SELECT below FROM step)),
reach (below, above) AS (
    SELECT below, above FROM inner_step
    UNION SELECT reach.below, next.above FROM reach JOIN inner_step AS next ON next.below = reach.above)
SELECT DISTINCT record, key, label FROM inner_step AS step
JOIN reach ON reach.below = step.above AND reach.above = step.below JOIN document ON id = target ORDER BY 1, 2"""

_AUTHORITIES = """
SELECT record, refs, data FROM description JOIN record ON record.id = record WHERE kind = 'authority' AND record.live"""


def _hierarchy(db: Catalogue) -> Iterator[tuple[int, int, bool]]:
    """Each tracing of a broader or narrower entity: its record, its reference and whether it leads up."""
    primer = db.meta("primer")
    for record, references, data in db.execute(_AUTHORITIES):
        for position, _, predicate in unpack_description(data, primer).links:
            upward = _UPWARD.get(predicate.rstrip(">").replace("#", "/").rpartition("/")[2])
            if upward is not None:
                yield record, msgspec.json.decode(references)[position], upward


def _cycles(db: Catalogue) -> Iterator[tuple[int, Fault]]:
    for record, key, label in db.among(_CYCLES, _hierarchy(db)):
        number = number_of(key)
        message = f'Found "{label}", which is both above and below this heading. Correct a g or h in some $5.'
        yield record, Fault(VIOLATION, "broader-cycle", number, message, partial(_Fields.linking, number=number))
