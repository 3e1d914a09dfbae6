"""What a linking field says of its target, in either technique, and where a part stands in its host."""

import re
from typing import NamedTuple

from msgspec import Struct

from mapping.bibliographic.schemes import ISBN, ISMN, ISSN
from mapping.bibliographic.transcription import bare, joined
from unimarc.record import Field
from unimarc.text import display

# Each embedded field's subfields, as the standard subfields that say the same.
_AS_STANDARD = {
    "010": {"a": "y"},
    "011": {"a": "x"},
    "013": {"a": "m"},
    "200": {"a": "t", "e": "o", "f": "f", "h": "h", "i": "i", "v": "v"},
    "205": {"a": "e"},
    **{tag: {"a": "c", "c": "n", "d": "d"} for tag in ("210", "214")},
    **{tag: {"a": "T", "v": "v"} for tag in ("225", "500", "510", "530")},  # a title for want of a 200
    **{tag: {"a": "a", "b": "A"} for tag in ("700", "710", "720")},
    "856": {"u": "u"},
}
_TITLE = {"t": " ; ", "h": ". ", "i": ". "}
_IMPRINT = {"e": ". ", "c": ". ", "n": " : ", "d": ", "}
_SCHEMES = {"x": ISSN, "y": ISBN, "m": ISMN}


class Citation(Struct, gc=False):
    number: str  # of the target's record
    title: str
    standard_numbers: list[tuple[str, str]]  # scheme and normal form
    field: Field  # in standard subfields

    def text(self) -> str:
        """The target in words, as ISBD would cite it."""
        field = self.field
        author = field.first("f") or (joined(field, {"a": " ; ", "A": ", "}) if field.first("t") else "")
        heading = " : ".join(filter(None, (self.title, bare(field.first("o")))))
        numbers = (f"{scheme} {number}" for scheme, number in self.standard_numbers)
        areas = (" / ".join(filter(None, (heading, bare(author)))), joined(field, _IMPRINT), *numbers)
        return ". – ".join(filter(None, areas)).replace(".. – ", ". – ")


def read_citation(field: Field) -> Citation:
    field = _in_standard_subfields(field)
    # Some libraries put the title in $a, and some a whole citation in $1.
    title = joined(field, _TITLE) if field.first("t") else bare(field.first("T") or field.first("a"))
    title = title or next((value for value in field.all("1") if " " in value.strip()), "")
    numbers = [
        (scheme.name, number)
        for code, value in field.subfields
        if (scheme := _SCHEMES.get(code)) and (number := scheme.checked(value))
    ]
    return Citation(field.first("0").strip(), display(title), numbers, field)


def _in_standard_subfields(field: Field) -> Field:
    if not field.first("1"):
        return field
    outer, inner = field.embedded()
    for embedded in inner:
        if embedded.tag == "001":
            outer.subfields.append(("0", embedded.data or ""))
        codes = _AS_STANDARD.get(embedded.tag, {})
        outer.subfields += [
            (codes.get(code, code), value) for code, value in embedded.subfields if code in (*codes, "v", "5")
        ]
    return outer


class Location(NamedTuple):
    year: str
    volume: str
    issue: str
    pages: str


_NUMBER = r"\.?\]?\.? ?\[?((?:[0-9]+[a-z]?|[IVXLC]+)(?:[/-][0-9]+)*)\b"
_PAGES = re.compile(
    r"(?<![^\W\d])(?i:pp?|psl|lpp|s|с|стр)\. ?((?:\[?(?:[0-9]+|[IVXLC]+\b|[ivxlc]+\b)\]?(?: ?[-–] ?|, ?)?)+)"
)
_VOLUME = re.compile(rf"(?<!\w)(?i:vol|volume|t|tome|tomas|kn|bd|band|jg|jahrg|sēj|т|том|кн){_NUMBER}")
_ISSUE = re.compile(rf"(?<!\w)(?i:nr|no|n[°º]|n|№|iss|issue|num|fasc|sąs|heft|h|z|вып){_NUMBER}")
_YEAR = re.compile(r"(?<![0-9])(?:1[5-9]|20)[0-9]{2}(?![0-9])")
_CORRECTED_YEAR = re.compile(r"[0-9]{4} \[i\. ?e\. ([0-9]{4})\]")
_QUOTED = re.compile('[„“"«][^„“”"«»]*[“”"»]')


def read_location(text: str) -> Location:
    """Take apart "2017, Nr. 5 (gegužė), p. 33-34" or "Vol. 27, no. 1 (2016), p. 13-22"."""
    # The title of a supplement may hold numbers of its own.
    rest = _CORRECTED_YEAR.sub(r"\1", _QUOTED.sub("", display(text)))
    parts = []
    for pattern in (_PAGES, _VOLUME, _ISSUE):
        found = pattern.search(rest)
        parts.append(found[1].strip(" ,-–") if found else "")
        rest = pattern.sub("", rest)
    year = _YEAR.search(rest)
    pages, volume, issue = parts
    return Location(year[0] if year else "", volume, issue, re.sub(" ?[-–] ?", "-", pages))
