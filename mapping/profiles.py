"""Local practice. A profile, like a library's own settings, says which standard fields the local ones stand for."""

import re
from typing import NamedTuple

from mapping.terms import web_address
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, HOLDINGS

_LIBIS = ("339 = 330",)

PROFILES: dict[str, tuple[str, ...]] = {
    "libis": _LIBIS,
    "libis-older": _LIBIS,
    "bnf": ("009 = 033$a", "authority 009 = 033$a", "219 = 214", "930$5 = 852$5", "930$c = 852$b", "930$a = 852$j"),
    "sudoc": ("029$b = 017$a", "930$5 = 852$5", "930$c = 852$b", "930$a = 852$j"),
    "koha": ("995$b = 852$a", "995$e = 852$b", "995$k = 852$j"),
}

_PLACE = re.compile(rf"(?:({BIBLIOGRAPHIC}|{AUTHORITY}|{HOLDINGS}) +)?([0-9A-Za-z]{{3}}) *(?:\$([0-9A-Za-z]))?")


class Place(NamedTuple):
    """A field, or one of its subfields, in one kind of record."""

    kind: str
    tag: str
    code: str


class LocalField(NamedTuple):
    source: Place
    tag: str = ""  # of the standard field that it is read as
    code: str = ""
    predicate: str = ""  # or the property that it is published with


def is_local(tag: str) -> bool:
    """Whether a tag is left to each library: one with a 9 or a letter. 579 is in shared use, for links to works."""
    return ("9" in tag and tag != "579") or not tag.isdigit()


def parse_place(text: str) -> Place:
    found = _PLACE.fullmatch(text.strip())
    if not found:
        raise ValueError(f"{text!r} names no field: write it as 830, 856$x or authority 810")
    return Place(found[1] or BIBLIOGRAPHIC, found[2], found[3] or "")


def parse_local_field(text: str) -> LocalField:
    left, equals, right = map(str.strip, text.partition("="))
    if not equals:
        raise ValueError(f"{text!r} has no '=': write it as 959 = 330, 995$k = 852$j or 990$a = https://...")
    source = parse_place(left)
    if not is_local(source.tag) and source.tag >= "010":
        raise ValueError(f"{text!r} maps a standard field: a local tag has a 9 or a letter in it")
    is_value = bool(source.code) or source.tag < "010"
    if "://" in right:
        if web_address(right) != right or not is_value:
            raise ValueError(f"{text!r} needs a subfield on the left and a valid IRI on the right")
        return LocalField(source, predicate=f"<{right}>")
    target = parse_place(right)
    if is_local(target.tag) or target.tag < "010" or " " in right.replace(" $", "$"):
        raise ValueError(f"{text!r} needs a standard data field on the right, such as 300$a")
    if is_value != bool(target.code):
        raise ValueError(f"{text!r} needs a subfield on both sides or on neither")
    return LocalField(source, target.tag, target.code)
