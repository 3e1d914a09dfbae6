import pytest

from mapping.identifiers import EXACT_MATCH, identifier, identity_link, readings
from mapping.terms import SAME_AS


@pytest.mark.parametrize(
    ("text", "scheme", "expected"),
    [
        ("0000 0001 2146 8778", "isni", "isni:0000000121468778"),
        (" ISNI0000000121468778", "", "isni:0000000121468778"),
        ("ISNI 0000\u00a00001-2146 8778", "", "isni:0000000121468778"),
        ("http://www.isni.org/isni/000000011767099x", "", "isni:000000011767099X"),
        ("000000028038722X", "ORCID", "orcid:0000-0002-8038-722X"),
        ("https://viaf.org/viaf/97108407/", "", "viaf:97108407"),
        ("https://www.wikidata.org/wiki/Q36184", "", "wikidata:Q36184"),
        ("http://www.idref.fr/02731667X", "", "idref:02731667X"),
        ("FRBNF11938837", "", "bnf:11938837"),
        ("FRBNF119388379", "", "bnf:11938837"),
        ("FRBNF370903960000006", "", "bnf:37090396"),
        ("http://catalogue.bnf.fr/ark:/12148/cb11938837z", "", "bnf:11938837"),
        ("https://data.bnf.fr/fr/ark:/12148/cb11938837z#about", "", "bnf:11938837"),
    ],
)
def test_spellings(text, scheme, expected):
    assert str(identifier(text, scheme)) == expected


@pytest.mark.parametrize(
    ("text", "scheme"),
    [
        ("0000000121468779", "isni"),
        ("000000121468778", "isni"),
        ("0000000121468778", ""),
        ("http://www.idref.fr/027316671", ""),
        ("ark:/12148/cb11938837b", ""),
        ("FRBNF370903960010006", ""),
        ("http://example.org/viaf.org/viaf/1", ""),
        ("12> <x", "viaf"),
    ],
)
def test_invalid(text, scheme):
    assert identifier(text, scheme) is None


def test_readings_of_a_bare_number():
    assert [str(found) for found in readings("11938837")] == ["bnf:11938837"]
    assert [str(found) for found in readings("11938837z")] == ["bnf:11938837"]
    assert [str(found) for found in readings("02731667X")] == ["idref:02731667X"]
    assert readings("1193883") == readings("119388371") == []


def test_a_concept_matches_the_bare_ark():
    ark = "http://data.bnf.fr/ark:/12148/cb11938837z"
    assert identity_link(identifier("FRBNF11938837"), "concept") == (EXACT_MATCH, f"<{ark}>")
    assert identity_link(identifier("FRBNF11938837"), "person") == (SAME_AS, f"<{ark}#about>")


def test_only_an_agent_has_an_isni():
    assert identity_link(identifier("ISNI0000000121468778"), "concept") is None
