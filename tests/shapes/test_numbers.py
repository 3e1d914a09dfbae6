from importlib import import_module
from random import Random

import pytest
from pyoxigraph import Literal, Store

from shapes import numbers

RIGHT = {
    "ISBN": ["978-0-306-40615-7", "0-8044-2957-x", "ISBN 979 10 90636 07 1"],
    "ISSN": ["0317-8471", "ISSN 2434-561X"],
    "ISMN": ["979-0-2306-7118-7", "M-2306-7118-7"],
    "ISNI": ["0000000121032683", "ISNI 0000 0000 0886 412X", "https://isni.org/isni/0000000121032683"],
}


def in_oxigraph(scheme, text):
    found = Store().query(numbers.query(scheme).replace("BIND", f"VALUES $this {{ {Literal(text)} }} BIND", 1))
    return not list(found)


@pytest.mark.parametrize("scheme", RIGHT)
def test_python_and_sparql_agree(scheme):
    random = Random(scheme)
    for right in RIGHT[scheme]:
        assert numbers.is_valid(scheme, right)
        places = [random.randrange(len(right)) for _ in range(25)]
        slips = [right[:at] + random.choice([*"0123456789X- ٣\n", ""]) + right[at + 1 :] for at in places]
        for text in (right, *slips, "", "none"):
            assert numbers.is_valid(scheme, text) == in_oxigraph(scheme, text), text


@pytest.mark.parametrize(
    ("scheme", "start", "digits"),
    [("ISBN", "", 9), ("ISBN", "978", 9), ("ISSN", "", 7), ("ISMN", "9790", 8), ("ISMN", "M", 8), ("ISNI", "", 15)],
)
def test_the_check_digit_is_the_one_that_stdnum_accepts(scheme, start, digits):
    random, oracle = Random(digits), import_module(f"stdnum.{scheme.lower()}")
    for _ in range(20):
        body = start + "".join(random.choices("0123456789", k=digits))
        (ours,) = [last for last in "0123456789X" if numbers.is_valid(scheme, body + last)]
        assert oracle.is_valid(body + ours)
