import pytest

from mapping.authority.entries import entry_of
from publisher.entries import index_of_records
from tests.notation import record, records
from unimarc.garr.layout import as_text, lines
from unimarc.garr.phrases import LANGUAGES, RELATIONS, instruction


def entry(text, language="en"):
    return as_text(lines(entry_of(record(text)), language)).splitlines()


def index(text, language="en"):
    return [as_text(each).splitlines() for each in index_of_records(records(text), language)]


def test_the_areas_of_an_authority_entry_in_order():
    assert entry("""
        = cx#a 77
        152 ## $aAACR2
        200 #1 $aOrwell$bGeorge
        300 0# $aNovelist.
        400 #1 $aOruell$bDž.
        400 #1 $5f$aBlair$bEric Arthur
        500 #1 $5xxxe$aOrwell$bSonia
        700 #1 $aОруэлл$bДжордж
        801 #0 $aLT$bAAA$c19800101
        801 #2 $aLT$bCCC$c19810601
        801 #2 $aLT$bBBB$c19800505
        830 ## $aChecked.""") == [
        "Orwell, George",
        "  = Оруэлл, Джордж",
        "  Novelist.",
        "  < Blair, Eric Arthur [real name]",
        "  < Oruell, Dž.",
        "  << Orwell, Sonia [spouse]",
        "  Checked.",
        "  CCC ; AACR2, rev. 1981-06-01",
        "  AAA 77",
    ]


def test_an_absent_element_takes_its_mark_with_it():
    assert entry("= nx#j LNB:1\n250 ## $aCats\n801 #0 $bLNB$c20010203") == ["Cats", "  LNB, 2001-02-03", "  LNB:1"]
    assert entry("= nx#j\n152 ## $bLKT\n250 ## $aCats") == ["Cats", "  LKT"]
    assert entry_of(record("= nx#j 1\n450 ## $aCats")) is None


def test_a_reference_entry_has_no_source_and_an_explanatory_one_has():
    source = "\n801 #0 $bAAA$c20010203"
    assert entry("= ny#a 1\n200 #0 $aQueen\n310 0# $aSee$bDannay$bLee$aand also$bRoss" + source) == [
        "Queen",
        "  See",
        "  > Dannay",
        "  > Lee",
        "  and also",
        "  > Ross",
    ]
    explanatory = entry("= nz#a 1\n200 #0 $aMac\n320 ## $aFiled as spelt." + source)
    assert explanatory == ["Mac", "  Filed as spelt.", "  AAA, 2001-02-03", "  AAA 1"]


@pytest.mark.parametrize(
    ("language", "remark", "phrase"),
    [
        ("en", "earlier name", "See also the later name"),
        ("lt", "ankstesnis vardas", "Žr. taip pat vėlesnį vardą"),
        ("fr", "nom antérieur", "Voir aussi le nom postérieur"),
    ],
)
def test_a_reference_names_the_opposite_of_its_tracing(language, remark, phrase):
    renamed = "= nx#b\n210 02 $aNew\n510 02 $5a$aOld"
    assert entry(renamed, language) == ["New", f"  << Old [{remark}]"]
    assert index(renamed, language) == [["New"], ["Old", f"  {phrase}", "  >> New"]]


def test_every_relation_has_a_phrase_in_every_language():
    for code in RELATIONS:
        assert len({instruction(False, code, language) for language in LANGUAGES}) == 3
    assert {code for code, each in RELATIONS.items() if not each.referred_to} == {"4a", "4b"}


def test_a_shared_variant_has_one_entry_and_a_suppressed_one_none():
    found = index("""
        = nx#b 1
        210 02 $aZoo Board
        410 02 $5d$aAB
        410 02 $5z0$aHidden
        = nx#b 2
        210 02 $aArts Board
        410 02 $5d$aAB""")
    assert found == [["AB", "  See the full form", "  > Arts Board", "  > Zoo Board"], ["Arts Board"], ["Zoo Board"]]


def test_a_variant_does_not_stand_under_a_namesakes_heading():
    found = index("= nx#a 1\n200 #0 $aAnn\n= nx#a 2\n200 #0 $aBea\n400 #0 $aAnn")
    assert found == [["Ann"], ["Ann", "  See", "  > Bea"], ["Bea"]]


def test_filing_ignores_non_sorting_words_case_and_accents():
    titles = ["\x98The \x9czoo", "Éire", "apple", "Fig"]
    found = index("\n".join(f"= nx#f\n230 ## $a{title}" for title in titles))
    assert found == [["apple"], ["Éire"], ["Fig"], ["The zoo"]]


def test_the_records_own_instruction_is_used():
    assert index("= nx#a\n200 #0 $aA\n400 #0 $0Search under:$5f$aB")[1] == ["B", "  Search under", "  > A"]


def test_a_french_caption_describes_the_traced_heading_and_is_not_turned_round():
    founded = "= nx#b\n210 02 $aLabel\n500 #0 $5h$0Créée par :$aZoé\n801 #0 $aFR"
    assert entry(founded)[1] == "  << Zoé [Créée par]"
    assert index(founded)[1] == ["Zoé", "  See also", "  >> Label"]


def test_a_person_is_not_a_broader_term_and_has_no_members():
    found = entry("= nx#a\n200 #0 $aA\n510 02 $5xxxk$aBand\n530 ## $5h$aFilm")
    assert found == ["A", "  << Band [group]", "  << Film"]


def test_a_pseudonym_is_not_called_the_real_name():
    found = index("= nx#a\n200 #0 $aA\n400 #0 $5e$aB\n500 #0 $5f$aC")
    assert found[1:] == [["B", "  See", "  > A"], ["C", "  See also the pseudonym", "  >> A"]]
