"""A heading, taken apart."""

import re

from msgspec import Struct

from mapping.description import Identity

Subfields = list[tuple[str, str]]

SUBDIVISION = " -- "
"""Before each subdivision, in a label and in a matching key."""


_NO_RECORD = "99999999"  # BnF's number for every subdivision that has no record
_TELLING = re.compile(r"[^\W_0]").search


class Heading(Struct, gc=False):
    """Headings are cached and shared, so only the reader that makes one may change it."""

    identity: Identity
    number: str = ""  # $3, or an embedded 001
    local_number: str = ""  # $9, which is a record number in Koha alone
    isni: str = ""  # $o, as written
    dates: str = ""  # $f, as written
    relators: tuple[str, ...] = ()
    guessed: bool = False  # the field doesn't say which kind of agent this is
    script: str = ""  # a UNIMARC code, from $7/4-5 and the letters
    language: str = ""  # $8/3-5
    title: str = ""  # of a work or expression: without names and qualifiers
    names: tuple["Heading", ...] = ()  # the creators in a name/title heading
    work: "Heading | None" = None  # of an expression
    main: "Heading | None" = None  # of a subdivided heading: what is subdivided
    parts: tuple["Heading", ...] = ()  # of a subdivided heading: the pieces with numbers of their own


def record_number(value: str) -> str:
    """A link's number without the [heading] that LIBIS echoes after it. Zeros and fill characters are no number."""
    number = value.partition(" [")[0].strip()
    if number == _NO_RECORD:
        return ""
    return number if _TELLING(number) else ""


def koha_number(value: str) -> str:
    return value if value.isdigit() and value[0] != "0" else ""
