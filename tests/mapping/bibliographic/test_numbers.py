import pytest
from hypothesis import given
from hypothesis import strategies as st
from stdnum import ean, isbn, ismn, issn

from mapping.bibliographic.schemes import EAN, ISBN, ISMN, ISSN
from tests.mapping.graphs import Graph


def digits(count):
    return st.text("0123456789", min_size=count, max_size=count).filter(int)


@given(digits(9), digits(7), digits(8))
def test_the_checks_agree_with_stdnum(nine, seven, eight):
    for check in "0123456789X":
        for number in (f"{nine}{check}", f"978{nine}{check}"):
            assert ISBN.checked(number) == (isbn.to_isbn13(number) if isbn.is_valid(number) else "")
        number = f"{seven}{check}"
        assert ISSN.checked(number) == (issn.format(number) if issn.is_valid(number) else "")
        assert EAN.checked(number) == (number if ean.is_valid(number) else "")
        number = f"M{eight}{check}"
        assert ISMN.checked(number) == (ismn.to_ismn13(number) if ismn.is_valid(number) else "")


@pytest.mark.parametrize(
    ("written", "normal"),
    [
        ("ISBN 2-07-036002-4 (br.)", "9782070360024"),
        ("2070360024 2 vol.", "9782070360024"),
        ("0-8044-2957-Х", "9780804429573"),
        ("978-2-07-036002-5", ""),
        ("2-07-036002-4-1", ""),
        ("0000000000", ""),
        ("979-0-2306-7118-7", ""),
    ],
)
def test_an_isbn_as_it_is_really_written(written, normal):
    assert ISBN.checked(written) == normal


def test_a_wrong_or_cancelled_number_identifies_nothing():
    graph = Graph("010 ## $a2070360025$z2070360024\n011 ## $y0028-0836$g0028-0836")
    assert (graph.draft.identifiers, graph.values("rdamd:P30004")) == ([], [])
    assert len(graph.values("ul:wrongIdentifier")) == 4


def test_a_books_ean_is_its_isbn():
    graph = Graph("010 ## $a2-07-036002-4\n073 #0 $a9782070360024")
    assert graph.values("rdamd:P30004") == ["ISBN 9782070360024"]
    assert set(graph.draft.identifiers) == {"isbn:9782070360024"}


@pytest.mark.parametrize(("label", "found"), [("nas", True), ("nam", False), ("naa", False)])
def test_a_link_by_issn_finds_the_serial_and_not_its_issues_or_articles(label, found):
    assert ("issn:0028-0836" in Graph(f"= {label}\n011 ## $a0028-0836").draft.names) == found
