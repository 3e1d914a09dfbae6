import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mapping.dates import coded_date, dates_confirm, dates_conflict, dates_key, life


@pytest.mark.parametrize(
    ("written", "birth", "death"),
    [
        ("1847-1912", "1847", "1912"),
        ("1949-", "1949", None),
        ("1975-....", "1975", None),
        ("1953-….", "1953", None),
        ("1965–", "1965", None),
        ("(1881～1936)", "1881", "1936"),
        ("6..-732", "6..", "732"),
        ("<1932- >", "1932", None),
        ("(1802-1885).", "1802", "1885"),
        ("19..-....", "19..", None),
        ("14..-1497", "14..", "1497"),
        ("apie 1200-1263", "ca. 1200", "1263"),
        ("1200-apie 1263", "1200", "ca. 1263"),
        ("1639 ?-1692", "ca. 1639", "1692"),
        ("0046?-0120?", "ca. 46", "ca. 120"),
        ("m. 432", None, "432"),
        ("m. apie 432", None, "ca. 432"),
        ("g. 1950 m.", "1950", None),
        ("né en 1950", "1950", None),
        ("mort en 1431", None, "1431"),
        ("0384-0322 av. J.-C.", "384 BC", "322 BC"),
        ("0525?-456 av. J-C.", "ca. 525 BC", "456 BC"),
        ("427-347 pr. Kr.", "427 BC", "347 BC"),
        ("100-44 m. pr. Kr.", "100 BC", "44 BC"),
        ("63 pr. Kr.-14 po Kr.", "63 BC", "14"),
        ("0043 av. J.-C.-0017?", "43 BC", "ca. 17"),
    ],
)
def test_life_dates(written, birth, death):
    assert [date and str(date) for date in life(written)] == [birth, death]


@pytest.mark.parametrize(
    "written", ["1850", "XIX a.", "actif 1850-1870", "fl. 1600-1620", "12-13 a.", "15e-16e siècle", "1912-1847", "²-³"]
)
def test_what_is_not_a_birth_and_a_death_gives_neither(written):
    assert life(written) is None


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (" 19061014 ", '"1906-10-14"^^<http://www.w3.org/2001/XMLSchema#date>'),
        ("#168606###", '"1686-06"^^<http://www.w3.org/2001/XMLSchema#gYearMonth>'),
        ("1569", '"1569"^^<http://www.w3.org/2001/XMLSchema#gYear>'),
        ("-00701015 ", '"-0069-10-15"^^<http://www.w3.org/2001/XMLSchema#date>'),
        ("-0001     ", '"0000"^^<http://www.w3.org/2001/XMLSchema#gYear>'),
        (" 19000230 ", '"1900-02"^^<http://www.w3.org/2001/XMLSchema#gYearMonth>'),
        (" 19000000 ", '"1900"^^<http://www.w3.org/2001/XMLSchema#gYear>'),
        (" 1660    ?", '"ca. 1660"'),
        (" 15       ", '"15.."'),
        ("18XX", '"18.."'),
    ],
)
def test_only_an_exact_date_is_typed(value, expected):
    assert coded_date(value).literal() == expected


@pytest.mark.parametrize("value", ["", "          ", " ....     ", " 0000     ", "YYYYMMDD"])
def test_no_coded_date(value):
    assert coded_date(value) is None


def test_spellings_share_a_key():
    assert {dates_key(text) for text in ("1940-", "1940-....", "g. 1940", "(1940- )", "1940?-")} == {"1940/"}


@pytest.mark.parametrize(
    ("one", "other", "conflict", "confirm"),
    [
        ("1940-", "1940-2020", False, True),
        ("19..-....", "1940-2020", False, False),
        ("18..-18..", "1940-2020", True, False),
        ("1850-1910", "1850-1920", True, False),
        ("m. 1432", "1971-", True, False),
        ("", "1971-", False, False),
        ("100-44 pr. Kr.", "100-144", True, False),
    ],
)
def test_comparison(one, other, conflict, confirm):
    for pair in ((dates_key(one), dates_key(other)), (dates_key(other), dates_key(one))):
        assert (dates_conflict(*pair), dates_confirm(*pair)) == (conflict, confirm)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("0123456789.-?/ xmgc<#²", max_size=14))
def test_no_dates_conflict_with_themselves(text):
    assert not dates_conflict(dates_key(text), dates_key(text))
    assert (date := coded_date(text)) is None or date.literal().startswith('"')
