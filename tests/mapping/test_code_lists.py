import csv

import pytest

from mapping.languages import country_iri, language_code, language_iri, language_tag
from mapping.relators import RELATORS, relator


@pytest.mark.parametrize(
    ("written", "code"),
    [("fra", "fre"), ("ger", "ger"), ("DEU ", "ger"), ("lt", "lit"), ("scr", "hrv"), ("French", "fre"), ("|||", "")],
)
def test_languages_become_b_codes(written, code):
    assert language_code(written) == code


@pytest.mark.parametrize(
    ("code", "script", "tag"),
    [("lit", "ba", "lt"), ("rus", "ca", "ru"), ("rus", "ba", "ru-Latn"), ("lit", "ca", "lt-Cyrl"), ("grc", "", "grc")],
)
def test_a_tag_names_only_an_unusual_script(code, script, tag):
    assert language_tag(code, script) == tag


def test_what_fails_validation_as_a_language_code_is_no_link():
    assert (language_iri("english"), language_iri("en")) == (None, None)
    assert language_iri("fra").endswith("/fre>")


def test_codes_that_name_nothing():
    assert (language_iri("und"), language_tag("mul"), country_iri("XX"), country_iri("ZZ")) == (None, "", None, None)
    assert country_iri("it").endswith("/ITA>")


def test_the_relator_list_is_whole(shared):
    with (shared / "vocab" / "unimarc" / "relators-derived.tsv").open(encoding="utf-8") as file:
        assert set(RELATORS) == {row["unimarc_code"] for row in csv.DictReader(file, delimiter="\t")} - {"000"}


def test_an_rda_property_is_of_its_relators_level():
    refined = [role for role in RELATORS.values() if "rdaregistry" in role.refinement]
    assert len(refined) > 40
    assert [role.code for role in refined if f"/Elements/{role.level[0]}/object/" not in role.refinement] == []


@pytest.mark.parametrize(
    ("written", "code"),
    [("70", "070"), ("trl", "730"), ("prf", "590"), ("vte", "721"), ("kpf", "545"), ("trad.", "730")],
)
def test_other_spellings_of_a_relator(written, code):
    assert relator(written).code == code


@pytest.mark.parametrize("written", ["", "000", "999", "xyz"])
def test_an_unknown_relator_is_none(written):
    assert relator(written) is None
