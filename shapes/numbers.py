"""Standard numbers, checked from one table: in Python for speed, and in SPARQL so that any SHACL engine agrees."""

import re
from functools import cache
from operator import mul
from typing import NamedTuple

_PADDING = "^ *(HTTPS?://(WWW.)?ISNI.ORG/ISNI/|IS[BSM]N:?|ISNI:?)|[ \t\r\n-]"
_SHORT_ISMN = "^M"
_DIGITS = "0123456789X"
_VALUES = bytes.maketrans(_DIGITS.encode(), bytes(range(11)))
_strip = re.compile(_PADDING).sub
_compiled = cache(re.compile)


class Form(NamedTuple):
    """A number is right if its weighted digits leave this remainder. X counts ten."""

    pattern: str
    weights: tuple[int, ...]
    modulus: int
    remainder: int = 0


_EAN = (1, 3) * 6 + (1,)
FORMS = {
    "ISBN": [Form("[0-9]{9}[0-9X]", tuple(range(10, 0, -1)), 11), Form("97[89][0-9]{10}", _EAN, 10)],
    "ISSN": [Form("[0-9]{7}[0-9X]", tuple(range(8, 0, -1)), 11)],
    "ISMN": [Form("9790[0-9]{9}", _EAN, 10)],
    "ISNI": [Form("[0-9]{15}[0-9X]", tuple(2**power % 11 for power in range(15, -1, -1)), 11, 1)],
}


def is_valid(scheme: str, text: str) -> bool:
    number = text.replace("-", "")
    if not number.isdigit():
        number = _strip("", text.upper())
    if scheme == "ISMN":
        number = re.sub(_SHORT_ISMN, "9790", number)
    for form in FORMS[scheme]:
        if len(number) == len(form.weights) and _compiled(form.pattern).fullmatch(number):
            return sum(map(mul, form.weights, number.encode().translate(_VALUES))) % form.modulus == form.remainder
    return False


def query(scheme: str) -> str:
    """A SHACL-SPARQL query that finds $this if it is not a right number."""
    padding = _PADDING.encode("unicode_escape").decode()
    number = f'REPLACE(UCASE(STR($this)), "{padding}", "")'
    if scheme == "ISMN":
        number = f'REPLACE({number}, "{_SHORT_ISMN}", "9790")'
    lines = [f"BIND ({number} AS ?n)"]
    tests = []
    for form in FORMS[scheme]:
        total = f"?sum{len(form.weights)}"
        digits = [
            f'{weight} * STRLEN(STRBEFORE("{_DIGITS}", SUBSTR(?n, {place}, 1)))'
            for place, weight in enumerate(form.weights, 1)
        ]
        lines.append("BIND (" + "\n        + ".join(digits) + f" AS {total})")
        remainder = f"{total} - {form.modulus} * FLOOR({total} / {form.modulus})"
        tests.append(f'IF(REGEX(?n, "^{form.pattern}$"), {remainder} = {form.remainder}, false)')
    lines.append("FILTER (!(" + "\n        || ".join(tests) + "))")
    return "SELECT $this WHERE {\n    " + "\n    ".join(lines) + "\n}"
