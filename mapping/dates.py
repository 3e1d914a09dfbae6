"""Life dates: read from a heading's free text or from coded fields, compared, and stated."""

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from mapping.terms import literal, local, term, typed
from unimarc.text import fold

DATES_AS_WRITTEN = local("dates", "dates", "The dates in an agent's heading, as the cataloguer wrote them.")
BEGINS_AND_ENDS = {
    "person": (term("rdaad:P50121", "has date of birth"), term("rdaad:P50120", "has date of death")),
    "body": (term("rdaad:P50037", "has date of establishment"), term("rdaad:P50038", "has date of termination")),
}


class Date(Struct, frozen=True, gc=False):
    year: str  # four characters; a full stop is an unknown digit
    month_day: str = ""  # -MM or -MM-DD
    before_christ: bool = False
    approximate: bool = False

    @property
    def exact(self) -> bool:
        return self.year.isdigit() and not self.approximate

    @property
    def number(self) -> int:
        """A whole year as XML Schema counts it, with 1 BC as the year 0."""
        return 1 - int(self.year) if self.before_christ else int(self.year)

    def __str__(self) -> str:
        circa = "ca. " if self.approximate else ""
        return f"{circa}{self.year.lstrip('0')}{self.month_day}{' BC' if self.before_christ else ''}"

    def literal(self) -> str:
        """Typed if it is exact. Otherwise text, as a typed year would claim more than the record does."""
        if not self.exact:
            return literal(str(self))
        year = self.number
        datatype = {0: "gYear", 3: "gYearMonth", 6: "date"}[len(self.month_day)]
        return typed(f"{'-' if year < 0 else ''}{abs(year):04}{self.month_day}", datatype)


class Life(NamedTuple):
    birth: Date | None = None
    death: Date | None = None


def _words(*patterns: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d])(?:{'|'.join(patterns)})(?![^\W\d])\.?")


_BEFORE_CHRIST = _words(
    r"av(?:ant|\.)? ?j\.?[- ]?c", r"(?:pr\.|prieš) ?kr(?:istų)?", r"pr\. ?m\. ?e", r"p\. ?m\. ?[eē]",
    r"b\.? ?c(?:\.?e)?", r"a\. ?c", r"v\. ?chr", r"до н\. ?э",
)  # fmt: skip
_AFTER_CHRIST = _words(r"apr?(?:ès|\.)? ?j\.?[- ]?c", r"po kr", r"a\.? ?d", r"d\. ?c", r"n\. ?chr", r"н\. ?э")
_CIRCA = _words("apie", "ap", "circa", "ca", "c", "vers", "env", "approximately", "um", "ок")
_BORN = _words("g", "gim", "gimė", "née?(?: en)?", "n", "b", "born", "род", "р")
_DIED = _words("m", "mirė", "morte?(?: en)?", "d", "died", "ум")
_YEAR = re.compile(r"[0-9]{1,4}|[0-9]{3}[.x]|[0-9]{2}(?:\.\.|xx)|[0-9]\.\.\.?")
_PLAIN_YEARS = re.compile(r"([12][0-9]{3})-(?:([12][0-9]{3})|\.{4})?")
_SPELLINGS = str.maketrans(
    {"–": "-", "—": "-", "‐": "-", "‑": "-", "～": "-", "~": "-", "…": "...", **dict.fromkeys("()（）<>[],;")}
)


@lru_cache(maxsize=20_000)
def life(text: str) -> Life | None:
    """The years in a $f, or None if it gives something else, such as a century, a reign or years of activity."""
    if plain := _PLAIN_YEARS.fullmatch(text):
        born, died = plain.groups()
        return None if died and born > died else Life(Date(born), Date(died) if died else None)
    return _life_in_words(text)


def _life_in_words(text: str) -> Life | None:
    text = _AFTER_CHRIST.sub(">", _BEFORE_CHRIST.sub("<", text.casefold().translate(_SPELLINGS))).strip()
    first, dash, second = text.partition("-")
    if not dash:
        if died := _DIED.match(text):
            first, second = "", text[died.end() :]
        elif born := _BORN.match(text):
            first = text[born.end() :]
        else:
            return None
    try:
        # An era after the second year covers the first too.
        birth, death = _year(first, "<" in text), _year(second, "<" in second)
    except ValueError:
        return None
    if birth and death and birth.exact and death.exact and birth.number > death.number:
        return None
    return Life(birth, death)


def _year(text: str, before_christ: bool) -> Date | None:
    plain = _CIRCA.sub("?", text.replace("<", "").replace(">", ""))
    year = plain.replace("?", "").strip().removesuffix("m.").strip()
    if not year.strip(". x"):
        return None
    if not _YEAR.fullmatch(year) and not _YEAR.fullmatch(year := year.removesuffix(".")):
        raise ValueError(text)
    year = year.replace("x", ".").rjust(4, "0")
    return Date(year, "", before_christ, "?" in plain) if year.strip("0.") else None


_CODED = re.compile(r"([ #+-]?)([0-9][0-9 #.xXu?]{3})([0-9]{2})?([0-9]{2})?[ #.xXu]*(\??)[ #]*")


@lru_cache(maxsize=4096)
def coded_date(value: str) -> Date | None:
    """A date of 640 or 103: an era, YYYYMMDD with blanks for unknown digits, and a mark of doubt."""
    found = _CODED.fullmatch(value.lstrip(" #").ljust(5))
    if not found:
        return None
    era, digits, month, day, doubt = found.groups()
    year = re.sub("[^0-9]", ".", digits)
    if not year.strip("0.") or not _YEAR.fullmatch(year):
        return None
    return Date(year, _month_day(year, month, day, era == "-"), era == "-", bool(doubt))


def _month_day(year: str, month: str | None, day: str | None, before_christ: bool) -> str:
    """As much of the month and day as the calendar allows."""
    if not (year.isdigit() and month and "01" <= month <= "12"):
        return ""
    try:
        datetime.date(1 if before_christ else int(year), int(month), int(day or 0))
    except ValueError:
        return f"-{month}"
    return f"-{month}-{day}"


@lru_cache(maxsize=20_000)
def dates_key(text: str) -> str:
    """One spelling for all the ways to write the same dates: 1847/1912, 1949/, -0384/-0322."""
    years = life(text)
    if years is None:
        return fold(text)
    key = "/".join(f"{'-' if date.before_christ else ''}{date.year}" if date else "" for date in years)
    return "" if key == "/" else key


def dates_conflict(one: str, other: str) -> bool:
    """Whether two keys can't be the same person's. An unknown year or digit conflicts with nothing."""
    if not one or not other:
        return False
    if "/" not in one or "/" not in other:
        return one != other
    return any(map(_years_differ, one.split("/"), other.split("/"))) or _dies_unborn(one, other)


def _years_differ(one: str, other: str) -> bool:
    if not one or not other:
        return False
    return len(one) != len(other) or any(a != b and "." not in (a, b) for a, b in zip(one, other, strict=True))


def _dies_unborn(one: str, other: str) -> bool:
    """Whether the birth in one key and the death in the other are not a lifetime apart."""
    (born, died), (other_born, other_died) = one.split("/"), other.split("/")
    return any(
        not 0 <= int(death) - int(birth) <= 120
        for birth, death in ((born, other_died), (other_born, died))
        if one != other and birth and death and "." not in birth + death
    )


def dates_confirm(one: str, other: str) -> bool:
    """Whether two keys share a whole year and don't conflict."""
    shared = any(a == b and a and "." not in a for a, b in zip(one.split("/"), other.split("/"), strict=False))
    return shared and not dates_conflict(one, other)
