"""The areas of an entry, read from an authority record."""

import re
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from msgspec import Struct

from unimarc.garr.phrases import RELATIONS
from unimarc.record import Field, Record
from unimarc.text import display, fold, sort_form

EntryType = Literal["authority", "reference", "explanatory"]

_LONGEST_KEY = 200
_NOTE_CODES = {"333": "a", "334": "abcd", "340": "abf", "378": "ab"}
_TEXTUAL_REFERENCES = ("305", "310")
_CATALOGUERS_NOTES = ("810", "815", "820", "825", "830")
_DAY = re.compile("([12][0-9]{3})(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])")


class Name(Struct, frozen=True, order=True, gc=False):
    """A heading. GARR leaves the punctuation within it to the agency."""

    text: str
    key: str  # what it files under
    kind: str = ""


class Tracing(NamedTuple):
    name: Name
    related: bool  # 5XX, not 4XX
    relation: str  # a key of RELATIONS, or empty
    caption: str  # the record's own words for the relation
    instruction: str  # its own words for the reference
    suppressed: bool


class Referral(NamedTuple):
    """An instruction phrase, and the authorized headings that it leads to."""

    phrase: str
    related: bool
    targets: list[Name]


class Source(NamedTuple):
    agency: str
    rules: str
    date: str
    revised: bool


class Entry(NamedTuple):
    type: EntryType
    heading: Name
    parallels: list[Name]
    notes: list[str]
    referrals: list[Referral]
    tracings: list[Tracing]
    cataloguers_notes: list[str]
    source: Source | None
    number: str


Naming = Callable[[Field], Name | None]


def filing_key(text: str) -> str:
    """Word by word, without case, accents or punctuation."""
    return (fold(text) or text)[:_LONGEST_KEY].rstrip()


def entry(record: Record, type: EntryType, heading: Name, naming: Naming) -> Entry:
    """Everything in the record is shown, so give it only what the reader may see."""
    is_reference = type == "reference"
    return Entry(
        type,
        heading,
        parallels(record, heading, naming),
        list(_notes(record)),
        [each for field in record.all(*_TEXTUAL_REFERENCES) for each in _referrals(field)],
        tracings(record, heading, naming),
        [] if is_reference else [text for field in record.all(*_CATALOGUERS_NOTES) if (text := _text(field, "ab"))],
        None if is_reference else _source(record),
        "" if is_reference else _number(record),
    )


def parallels(record: Record, heading: Name, naming: Naming) -> list[Name]:
    """The heading in other scripts (2XX), languages and systems (7XX)."""
    names = [naming(field) for field in record.fields if field.tag[:1] in ("2", "7")]
    return list({name.text: name for name in names if name and name.text != heading.text}.values())


def tracings(record: Record, heading: Name, naming: Naming) -> list[Tracing]:
    """Variants, then related headings, each in alphabetical order."""
    fields = [field for field in record.fields if field.tag[:1] in ("4", "5")]
    if not fields:
        return []
    captioned = _is_french(record)
    found = {
        _tracing(field, name, heading, captioned)
        for field in fields
        if (name := naming(field)) and (name.text != heading.text or field.tag[0] == "5")
    }
    return sorted(found, key=lambda each: (each.related, each.name.key, each))


def _is_french(record: Record) -> bool:
    """French agencies write in $0 what the traced heading is ("Édite :"), so it would be false in the reference."""
    return record.value("100")[9:12] in ("fre", "fra") or any(each.first("a") == "FR" for each in record.all("801"))


def _tracing(field: Field, name: Name, heading: Name, captioned: bool) -> Tracing:
    related, control, words = field.tag[0] == "5", field.first("5"), display(field.first("0")).rstrip(" :")
    relation = _relation(control, name, heading) if related else _code(control, 0)
    caption, instruction = (words, "") if captioned else ("", words)
    if caption and relation in ("0g", "0h"):
        relation = ""  # with a caption, these only say which way the link runs
    caption = display(field.first("p")) if related and field.tag[1] in "34" and field.first("p") else caption
    return Tracing(
        name, related, relation, "" if fold(caption) == "voir aussi" else caption, instruction, control[1:2] == "0"
    )


def _code(control: str, position: int) -> str:
    code = f"{position}{control[position : position + 1]}"
    return code if code in RELATIONS else ""


def _relation(control: str, name: Name, heading: Name) -> str:
    code = _code(control, 0) or _code(control, 2) or _code(control, 3) or _code(control, 4)
    kinds = {name.kind, heading.kind}
    if code in ("0g", "0h") and "concept" not in kinds and (len(kinds) > 1 or "person" in kinds):
        return ""
    # A person has no members: BnF uses the code for "member of".
    return "3l" if code == "3k" and heading.kind == "person" else code


def _text(field: Field, codes: str) -> str:
    return " ; ".join(text for code, value in field.subfields if code in codes and (text := display(value).strip(" ;")))


def _notes(record: Record) -> Iterator[str]:
    for field in record.fields:
        is_note = field.tag[:1] == "3" and field.tag not in _TEXTUAL_REFERENCES
        if is_note and (text := _text(field, _NOTE_CODES.get(field.tag, "abcdef"))):
            yield text


def _referrals(field: Field) -> list[Referral]:
    """Phrases ($a) and headings ($b) alternate."""
    found: list[Referral] = []
    for code, value in field.subfields:
        if code not in ("a", "b") or not (text := display(value)):
            continue
        if code == "a" or not found:
            found.append(Referral(text if code == "a" else "", field.tag == "305", []))
        if code == "b":
            found[-1].targets.append(Name(text, filing_key(sort_form(value))))
    return found


def _source(record: Record) -> Source:
    """The agency that last revised the record, or else the one that made it."""
    fields = record.all("801")
    revisions = [field for field in fields if field.ind2 == "2"]
    field = max(reversed(revisions), key=lambda each: each.first("c"), default=None) or _originator(fields)
    date = field.first("c") or (record.control("005") if revisions else record.value("100"))
    day = _DAY.match(date)
    rules = record.value("152") or record.value("152", "b")
    return Source(display(field.first("b")), display(rules), "-".join(day.groups()) if day else "", bool(revisions))


def _originator(sources: list[Field]) -> Field:
    return min(sources, key=lambda field: field.ind2 != "0", default=Field("801"))


def _number(record: Record) -> str:
    """In place of an ISADN, the record's number after the code of its agency."""
    number, agency = display(record.control("001")), display(_originator(record.all("801")).first("b"))
    is_prefixed = ":" in number or "\\" in number or number.startswith((agency, "FRBNF"))
    return number if is_prefixed or not number else f"{agency} {number}"
