"""The notation of the manuals, as people type it: `200#1$aName $bForename`, with blanks that may have collapsed."""

import re

from unimarc.format import definition
from unimarc.kinds import detect_kind
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, Field, Kind, Record

_SUBFIELD = re.compile(r"[$‡](\w)")
_BLANKS = str.maketrans("#_\\\t", "    ")
_EMBEDDED = re.compile(r" ?(?:(00\d) ?(\S.*)|(\d{3})([ #_\d|]{0,5}))", re.DOTALL)
# In the other 1XX fields, data is read by position, so blanks count.
_NOT_POSITIONAL = frozenset(["101", "102", "109", "152"])
_EMBEDS_AUTHORITY_FIELDS = frozenset(["576", "577"])


def parse(label: str, lines: list[str], kind: Kind | None) -> Record:
    label = label.replace("#", " ")
    # Where a lone indicator belongs depends on the kind of record, which is known only once it is read.
    kind = kind or detect_kind(Record(label, [_field(line, None) for line in lines])) or BIBLIOGRAPHIC
    return Record(label, [_field(line, kind) for line in lines])


def _field(line: str, kind: Kind | None) -> Field:
    tag = line[:3]
    head, *parts = _SUBFIELD.split(line[3:])
    marks = head.translate(_BLANKS).replace(" ", "")
    if len(marks) > 2 or (not parts and not "010" <= tag <= "999") or (tag < "010" and marks):
        return Field(tag, data=line[3:].strip())
    field = Field(tag, _indicators(tag, head, kind), [])
    inner_tag, inner_kind = tag, AUTHORITY if tag in _EMBEDS_AUTHORITY_FIELDS else kind
    for index in range(0, len(parts), 2):
        code, value = parts[index : index + 2]
        if code == "1" and (embedded := _EMBEDDED.fullmatch(value)):
            control, number, data_tag, indicators = embedded.groups()
            inner_tag = data_tag or tag
            value = control + _number(number) if control else data_tag + _indicators(data_tag, indicators, inner_kind)
        elif code == "3":
            value = _number(value)
        elif _is_positional(inner_tag, code):
            value = (value if index + 2 == len(parts) else value.removesuffix(" ")).replace("#", " ")
        else:
            value = value.strip()
        field.subfields.append((code, value))
    return field


def _number(value: str) -> str:
    """A record number, without the heading that editors show after it in brackets."""
    value = value.strip()
    return value.partition(" [")[0].rstrip() if value.endswith("]") else value


def _is_positional(tag: str, code: str) -> bool:
    return (tag.startswith("1") and tag not in _NOT_POSITIONAL and code.isalpha()) or (tag == "640" and code in "fi")


def _indicators(tag: str, typed: str, kind: Kind | None) -> str:
    marks = "".join(typed.split())
    if len(marks) != 1:
        return marks.translate(_BLANKS).ljust(2)
    lone = marks.translate(_BLANKS)
    if len(typed) == 4 and typed[0] == typed[3] == " ":
        return typed[1:3].translate(_BLANKS)  # nothing has collapsed
    first, second = _takes(tag, lone, kind)
    if first != second:
        return f"{lone} " if first else f" {lone}"
    return f" {lone}" if typed in (f" {marks}", f"  {marks}") else f"{lone} "


def _takes(tag: str, value: str, kind: Kind | None) -> tuple[bool, bool]:
    """Whether the format allows a value as the first indicator of a field, and as the second."""
    defined = definition(kind).fields.get(tag) if kind else None
    first, second = defined.indicators if defined and defined.indicators else ("", "")
    return value in first, value in second
