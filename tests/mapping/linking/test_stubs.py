from itertools import permutations

from mapping.headings import read_heading, reference, subject_references
from mapping.linking import computed_key, sharing_stub, stub_number, summarise
from mapping.options import MappingOptions
from tests.notation import field


def link(line):
    heading = read_heading(field(line))
    return subject_references(heading, MappingOptions())[0] if line[0] == "6" else reference(heading, MappingOptions())


def in_any_order(function, *lines):
    first, *others = (function(order) for order in permutations(map(link, lines)))
    assert all(other == first for other in others)
    return first


def sharing(*lines):
    return [each.identity.label for each in in_any_order(sharing_stub, *lines)]


def test_a_stub_is_keyed_by_the_number_as_written():
    assert stub_number(link("700 #1 $3LNB:B/9M;=1A$aX")) == "LNB:B/9M;=1A"
    assert stub_number(link("700 #1 $3FRBNF11911553$aX")) == "FRBNF11911553"
    assert stub_number(link("700 #1 $3ark:/12148/cb119115538$aX")) == "11911553"
    assert stub_number(link("700 #1 $aX")) == ""


def test_the_link_that_is_sure_of_its_kind_gets_the_stub():
    assert sharing("710 02 $3A$aSeimas", "600 #0 $3A$aSeimas.", "601 02 $3A$aSeimas$xIstorija") == ["Seimas", "Seimas."]
    assert sharing("700 #0 $3A$aMaironis", "710 02 $3A$aMuziejus") == ["Maironis"]


def test_different_subdivisions_under_one_number_are_not_one_concept():
    assert sharing("606 ## $3T$aKatės$xElgsena", "606 ## $3T$aKatės$xMityba") == []
    assert sharing("606 ## $3T$aKatės$xElgsena", "606 ## $3T$aKatės$xElgsena$yLietuva") == ["Katės -- Elgsena"]
    assert sharing("606 ## $3T$aKatės$xElgsena", "606 ## $3T$aKatės") == ["Katės"]


def test_strangers_with_the_same_digits_do_not_share_a_stub():
    assert len(sharing("700 #1 $312$aMartin$bPaul", "700 #1 $312$aHugo$bVictor", "700 #1 $312")) == 2


def test_equal_headings_share_an_entity_and_life_dates_part_namesakes():
    keys = [
        computed_key(link(line))
        for line in (
            "700 #1 $aPetraitis$bJonas$f1971-",
            "600 #1 $aPETRAITIS,$bJonas$f1971-....",
            "700 #1 $aPetraitis$bJonas$f1850-1910",
            "700 #1 $aPetraitis$bJonas",
            "710 02 $aPetraitis, Jonas",
        )
    ]
    assert keys[0] == keys[1]
    assert len(set(keys)) == 4
    assert computed_key(link("700 #1 $3A1")) == ""


def test_terms_that_differ_in_a_sign_stay_apart():
    assert len({computed_key(link(f"606 ## $a{name} (langage)")) for name in ("C", "C++", "C#")}) == 3


def test_accents_part_terms_except_on_a_capital():
    terms = ("Pêche", "Péché", "Émigration", "Emigration")
    assert len({computed_key(link(f"606 ## $a{term}")) for term in terms}) == 3


def test_a_stub_takes_the_fullest_heading_and_one_set_of_dates():
    identity, statements = in_any_order(
        summarise,
        "700 #1 $3A$aEco$bU.$o0000000121468778",
        "700 #1 $3A$aEco$bUmberto$f1931-",
        "700 #1 $3A$aEco$bUmberto$f1932-2016",
    )
    assert identity.label == "Eco, Umberto (1932-2016)"
    assert "1931" not in statements
    assert '"2016"' in statements
    assert "0000000121468778" in statements


def test_isnis_that_disagree_are_left_out():
    _, statements = in_any_order(summarise, "700 #1 $aEco$o0000000121468778", "700 #1 $aEco$o0000000121434842")
    assert statements == ""


def test_a_stub_with_no_heading_is_labelled_with_its_number():
    assert summarise([link("700 #1 $3LNB:V*379;=BF")])[0].label == "LNB:V*379;=BF"
