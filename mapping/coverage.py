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

# A field that loses anything is counted as private, and what is left of it again as let through.
_FATES = _PUBLIC, _PRIVATE, _LET_THROUGH, _MISREAD = "public", "private", "let through", "misread"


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
    keys = [(kind, tag, code, _MISREAD) for tag, code in draft.not_understood]
    public = {id(whole): part for part, whole in draft.public_fields}
    for field in draft.whole.fields:
        tag, part = field.tag, public.get(id(field))
        fate = _PUBLIC if part is field else _PRIVATE
        if field.data:
            keys.append((kind, tag, "", fate))
        for code, value in field.subfields:
            if value:
                keys.append((kind, tag, code, fate))
        if part and part is not field:
            keys += [(kind, tag, code, _LET_THROUGH) for code, value in part.subfields if value]
    tally.update(keys)


def rows(tally: Tally, options: MappingOptions) -> list[Row]:
    """One row for each subfield seen, in the order of kind, tag and code."""
    found = []
    for place in sorted({key[:3] for key in tally if key[3] != _MISREAD}):
        public, private, let_through, misread = (tally[*place, fate] for fate in _FATES)
        public, private = public + let_through, private - let_through
        treatment = _treatment(*place, options)
        misread = public if treatment == "unknown" else min(public, misread)
        published = public - misread if treatment == "read" else 0
        found.append(Row(*place, published, private + public - misread - published, misread))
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
    if rule and rule.apply and (code in rule.reads if code else tag < "010"):
        return "read"
    if is_local(tag) or code == "9" or (rule and not rule.apply):
        return "withheld"
    return "withheld" if rule and code and code in CONTROL_SUBFIELDS + "".join(rule.withholds) else "unknown"
