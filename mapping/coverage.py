"""How much of a catalogue the mapping understood, per tag and subfield."""

from collections import Counter
from typing import NamedTuple

from mapping.describe import RULES
from mapping.draft import Draft
from mapping.local import local_fields
from mapping.options import MappingOptions
from mapping.profiles import is_local
from mapping.rules import CONTROL_SUBFIELDS

Tally = Counter[tuple[str, str, str, str]]
"""Counts by kind, tag, subfield code and fate. The tallies of batches add up with `update`."""

_SEEN, _PRIVATE, _MISREAD = "", "private", "misread"


class Row(NamedTuple):
    kind: str
    tag: str
    subfield: str  # empty for a control field
    published: int
    withheld: int
    not_understood: int


def count(tally: Tally, draft: Draft) -> None:
    """Add the values of a described record. Empty subfields are no values."""
    kind = draft.whole.kind
    fields = draft.whole.fields
    tally.update([(kind, field.tag, code, _SEEN) for field in fields for code, value in field.subfields if value])
    tally.update([(kind, field.tag, "", _SEEN) for field in fields if field.data])
    if draft.not_understood:
        tally.update([(kind, tag, code, _MISREAD) for tag, code in draft.not_understood])
    public = {id(whole): part for part, whole in draft.public_fields}
    for field in fields:
        part = public.get(id(field))
        if part is not field:
            codes = [code for code, value in field.subfields if value] if field.data is None else [""]
            for code, value in part.subfields if part else ():
                if value:
                    codes.remove(code)
            tally.update([(kind, field.tag, code, _PRIVATE) for code in codes])


def rows(tally: Tally, options: MappingOptions) -> list[Row]:
    """One row for each subfield seen, in the order of kind, tag and code."""
    found = []
    for kind, tag, code, fate in sorted(tally):
        if fate == _SEEN:
            private = min(tally[kind, tag, code, _PRIVATE], tally[kind, tag, code, _SEEN])
            public = tally[kind, tag, code, _SEEN] - private
            treatment = _treatment(kind, tag, code, options)
            misread = public if treatment == "unknown" else min(public, tally[kind, tag, code, _MISREAD])
            published = public - misread if treatment == "read" else 0
            found.append(Row(kind, tag, code, published, private + public - misread - published, misread))
    return found


def share_not_understood(report: list[Row]) -> float:
    """The part of the values outside local fields and subfields that was not understood, from 0 to 1."""
    standard = [row for row in report if not is_local(row.tag) and row.subfield != "9"]
    values = sum(row.published + row.withheld + row.not_understood for row in standard)
    return sum(row.not_understood for row in standard) / values if values else 0.0


def _treatment(kind: str, tag: str, code: str, options: MappingOptions) -> str:
    meanings = local_fields(options, kind).get(tag, {})
    if meaning := meanings.get(code) or meanings.get(""):
        if meaning.predicate:
            return "read"
        tag, code = meaning.tag, meaning.code or code
    rule = RULES[kind].by_tag.get(tag)
    if rule and rule.apply and code in rule.reads:
        return "read"
    if is_local(tag) or code == "9" or (rule and not rule.apply):
        return "withheld"
    return "withheld" if rule and code in CONTROL_SUBFIELDS + "".join(rule.withholds) else "unknown"
