"""Standard numbers: found among the words that come with them, checked, and put in one form.

The common ones are checked here, as python-stdnum takes ten times as long. The tests compare the two.
"""

import re
from collections.abc import Callable
from operator import mul
from typing import NamedTuple

from stdnum import isrc

_AS_DIGITS = str.maketrans("xХх", "XXX", "- ‐‑‒–")  # Russian catalogues type a Cyrillic X
_VALUES = bytes.maketrans(b"0123456789X", bytes(range(11)))


class Scheme(NamedTuple):
    name: str
    shape: re.Pattern[str]
    normalise: Callable[[str], str]  # gives an empty string for a wrong number

    def checked(self, text: str) -> str:
        """The normal form of the number in a subfield, or empty if there is no valid one."""
        found = self.shape.search(text)
        return self.normalise(_digits(found[0])) if found else ""


def _digits(written: str) -> str:
    return digits if (digits := written.replace("-", "")).isdigit() else written.translate(_AS_DIGITS)


def _passes_modulus_11(number: str) -> bool:
    values = number.encode().translate(_VALUES)
    return "M" not in number and any(values) and not sum(map(mul, values, range(len(values), 0, -1))) % 11


def _with_ean_check(digits: str) -> str:
    values = digits.encode().translate(_VALUES)
    return f"{digits}{-(3 * sum(values[::-2]) + sum(values[-2::-2])) % 10}"


def _ean(number: str) -> str:
    return number if len(number) in (8, 12, 13) and number.isdigit() and _with_ean_check(number[:-1]) == number else ""


def is_isbn(ean: str) -> bool:
    return len(ean) == 13 and ean.startswith(("978", "979")) and ean[:4] != "9790"


def _isbn(number: str) -> str:
    if len(number) == 10:
        return _with_ean_check(f"978{number[:9]}") if _passes_modulus_11(number) else ""
    return _ean(number) if is_isbn(number) else ""


def _issn(number: str) -> str:
    return f"{number[:4]}-{number[4:]}" if _passes_modulus_11(number) else ""


def _ismn(number: str) -> str:
    number = number.replace("M", "9790")
    return _ean(number) if number.startswith("9790") and len(number) == 13 else ""


def _shape(*lengths: int) -> re.Pattern[str]:
    """So many characters, perhaps with hyphens or spaces between them."""
    middles = "|".join(f"(?:[- ‐-–]?[0-9]){{{length - 2}}}" for length in lengths)
    return re.compile(f"(?<![0-9])[0-9M](?:{middles})[- ‐-–]?[0-9XxХх](?![‐-–-]?[0-9])")


ISBN = Scheme("ISBN", _shape(13, 10), _isbn)
ISSN = Scheme("ISSN", _shape(8), _issn)
ISMN = Scheme("ISMN", _shape(13, 10), _ismn)
UPC = Scheme("UPC", _shape(12), _ean)
EAN = Scheme("EAN", _shape(13, 12, 8), _ean)
ISRC = Scheme(
    "ISRC", re.compile("[A-Z]{2}-?[A-Z0-9]{3}(?:-?[0-9]){7}"), lambda number: number if isrc.is_valid(number) else ""
)
