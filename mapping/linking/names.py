"""The names that a record is found by, and that a reference looks for.

A number's name starts with `a` (authority) or `b` (bibliographic), as the two series overlap, then a mark for its sort.
"""

import re

from msgspec import Struct

from mapping.description import Identity, Reference
from mapping.identifiers import Identifier, identifier, readings
from unimarc.record import AUTHORITY, HOLDINGS, Record

OWN = "#"  # the record's 001
FORMER = "="  # its number in another system
GLOBAL = "@"  # an address, or a number of BnF or Abes

_AGENCY = re.compile(r"^\([^()]*\)\s*")
_PROTOCOL = re.compile("^https?://")


class NumberName(Struct, frozen=True, gc=False):
    name: str
    sort: str
    bare: bool  # digits alone, which any system may have given to any record


def record_names(record: Record, identity: Identity | None) -> list[str]:
    """The names of a record's numbers and heading. The rules for 010 and 4XX add its ISNI and its variants."""
    if record.kind == HOLDINGS:
        return []
    series = "a" if record.kind == AUTHORITY else "b"
    names = []
    for field in record.all("001", "003", "009", "033", "035"):
        if field.tag == "001" and (number := (field.data or "").strip()):
            names += [f"{series}{OWN}{number}", _global_name(series, number)]
        elif field.tag in ("003", "009", "033"):
            names.append(_global_name(series, (field.data or field.first("a")).strip()))
        elif field.tag == "035" and (number := field.first("a").strip()):
            names.append(_global_name(series, number) or _former_name(series, number))
    if identity and identity.heading and record.kind == AUTHORITY:
        names.append(heading_name(identity))
    return list(dict.fromkeys(filter(None, names)))


def _without_agency(number: str) -> str:
    return _AGENCY.sub("", number) if "(" in number else number


def _former_name(series: str, number: str) -> str:
    plain = _without_agency(number)
    return _global_name(series, plain) or (f"{series}{FORMER}{plain}" if plain else "")


def _global_name(series: str, number: str) -> str:
    if number.isdigit():
        return ""
    if found := identifier(number):
        return _identifier_name(found, series)
    if number.startswith(("http://", "https://", "ark:", "urn:")):
        return f"{series}{GLOBAL}{_PROTOCOL.sub('', number).rstrip('/')}"
    return ""


def _identifier_name(found: Identifier, series: str) -> str:
    # Sudoc and IdRef draw on one run of PPNs.
    return f"{series}{GLOBAL}{'idref' if found.scheme == 'sudoc' else found.scheme}:{found.value}"


def heading_name(identity: Identity) -> str:
    return f"h {identity.heading}"


def variant_name(identity: Identity) -> str:
    return f"v {identity.heading}"


def number_names(reference: Reference, number: str) -> list[NumberName]:
    """Every name under which the record with this number may be kept, the most direct first."""
    series = "b" if reference.identity.kind == "manifestation" else "a"
    plain = _without_agency(number)
    bare = plain.rstrip("Xx").isdigit()
    names = [NumberName(f"{series}{OWN}{number}", OWN, bare and plain == number)]
    if name := _global_name(series, number) or _global_name(series, plain):
        return [*names, NumberName(name, GLOBAL, False)]
    names += [NumberName(_identifier_name(found, series), GLOBAL, True) for found in readings(plain)]
    if plain != number:
        names.append(NumberName(f"{series}{OWN}{plain}", FORMER, True))
    return [*names, NumberName(f"{series}{FORMER}{plain}", FORMER, bare)]


def lookups(reference: Reference) -> list[str]:
    names = [found.name for number in reference.numbers for found in number_names(reference, number)]
    names += reference.identifiers
    if reference.identity.heading and reference.identity.kind != "manifestation":
        names += [heading_name(reference.identity), variant_name(reference.identity)]
    return list(dict.fromkeys(names))
