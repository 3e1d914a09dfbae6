import pytest

from mapping.describe import describe
from mapping.headings import read_heading, reference, subject_references
from mapping.linking import Candidate, choose, lookups
from mapping.options import MappingOptions
from tests.notation import field, records

PLAIN, KOHA = MappingOptions(), MappingOptions(profiles=("koha",))


def chosen(link, own, others=""):
    """The 001 of the record that a reference leads to. `others` are in another source, and get a star."""
    candidates = []
    for same_source, text in ((True, own), (False, others)):
        for record in records(text):
            draft = describe(record, PLAIN)
            key = record.control("001") + ("" if same_source else "*")
            found = set(draft.names) & set(lookups(link))
            candidates += [Candidate(key, name, draft.identity, same_source, record.deleted) for name in found]
    choice = choose(link, candidates)
    assert choice == choose(link, candidates[::-1])
    return choice and choice.key


def target(line, own, others="", options=PLAIN):
    return chosen(reference(read_heading(field(line)), options), own, others)


LE_CLEZIO = "200 #1 $aLe Clézio$bJean-Marie Gustave$f1940-"


@pytest.mark.parametrize(
    "number", ["11911553", "119115538", "FRBNF11911553", "FRBNF119115536", "ark:/12148/cb119115538"]
)
@pytest.mark.parametrize(
    "identifier",
    [
        "003 http://catalogue.bnf.fr/ark:/12148/cb119115538",
        "033 ## $ahttps://catalogue.bnf.fr/ark:/12148/cb119115538",
        "035 ## $a(BnF)FRBNF119115536",
    ],
)
def test_bnf_forms(number, identifier):
    assert target(f"700 #1 $3{number}$aLe Clézio$bJ.-M. G.", f"= nx#a 136\n{identifier}\n{LE_CLEZIO}") == "136"


def test_a_number_of_another_system():
    catalogue = f"= nx#a 136\n035 ## $a(OLD)4711$z(OLD)99\n{LE_CLEZIO}"
    assert target("700 #1 $34711$aLe Clézio$bJ.", catalogue) == "136"
    assert target("700 #1 $3(OLD)4711$aLe Clézio$bJ.", catalogue) == "136"
    assert target("700 #1 $399$aLe Clézio$bJ.", catalogue) is None
    assert target("700 #1 $34711$aDupont$bJean", catalogue) is None


def test_a_koha_number_is_not_a_bnf_number():
    catalogue = f"""
        = nx#a 11911553
        200 #1 $aMartin$bJean
        = nx#a 136
        003 http://catalogue.bnf.fr/ark:/12148/cb119115538
        {LE_CLEZIO}
    """
    assert target("700 #1 $311911553$aLe Clézio$bJean-Marie", catalogue) == "136"
    assert target("700 #1 $911911553$aMartin$bJean", catalogue, options=KOHA) == "11911553"


def test_a_local_number_is_not_the_record_that_bnf_numbers_so():
    catalogue = "= nx#a 11911553\n003 http://catalogue.bnf.fr/ark:/12148/cb11938837z\n200 #1 $aMartin$bJean"
    assert target("700 #1 $311911553$aLe Clézio$bJean-Marie", catalogue) is None


def test_a_stale_koha_number_gives_way_to_the_next():
    catalogue = f"= nx#a 7\n200 #1 $aMartin$bPaul\n= nx#a FRBNF119115536\n{LE_CLEZIO}"
    assert target("700 #1 $311911553$97$aLe Clézio", catalogue, options=KOHA) == "FRBNF119115536"


@pytest.mark.parametrize(
    ("heading", "links"),
    [
        ("$aŠablinskaitė$bZita", True),
        ("$aBataitiene$bZ.", True),
        ("$aBataitienė$bZita$f1955-", True),
        ("$aБатайтене$bЗита", True),
        ("$aSlapyvardis", True),
        ("", True),
        ("$aPetraitis$bJonas", False),
        ("$aKita$bZita$f1801-1870", False),
    ],
)
def test_digits_link_unless_the_heading_is_somebody_else(heading, links):
    catalogue = "= nx#a 12\n200 #1 $aBataitienė$bZita$f1954-2017\n400 #0 $aSlapyvardis"
    assert (target(f"700 #1 $312{heading}", catalogue) == "12") is links


def test_a_mistyped_number_gives_way_to_the_heading():
    catalogue = f"= nx#a FRBNF119115536\n{LE_CLEZIO}\n= nx#a K\n200 #1 $aKontarsky$bBernhard$f1937-"
    assert target("702 #1 $3FRBNF11911553$aKontarsky$bBernhard$f1937-", catalogue) == "K"


def test_a_distinctive_number_survives_any_renaming():
    assert target("710 02 $3LNB:a;=B$aSenas", "= nx#b LNB:a;=B\n210 02 $aVisai kitas") == "LNB:a;=B"
    assert target("710 02 $3LNB:A;=B$aSenas", "= nx#b LNB:a;=B\n210 02 $aSenas") is None


@pytest.mark.parametrize(
    "record",
    [
        "= nx#b A1\n210 02 $aMaironis",
        "= nx#a A1\n200 #0 $aMaironis$xKritika",
        "= ny#a A1\n200 #0 $aMaironis",
        "= nam A1\n200 1# $aMaironis",
    ],
)
def test_never_the_wrong_kind(record):
    assert target("700 #0 $3A1$aMaironis", record) is None


def test_a_subject_may_be_of_another_kind_than_its_tag():
    (link,) = subject_references(read_heading(field("600 #0 $3A1$aHamletas")), PLAIN)
    assert chosen(link, "= nx#m A1\n223 ## $aHamletas") == "A1"


def test_the_number_of_a_main_heading_is_not_that_of_the_whole_string():
    whole, main = subject_references(read_heading(field("606 ## $3T1$aKatės$xElgsena")), PLAIN)
    for heading, targets in (("$aKatės", [None, "T1"]), ("$aKatės$xElgsena", ["T1", None])):
        assert [chosen(link, f"= nx#j T1\n250 ## {heading}") for link in (whole, main)] == targets


def test_another_source_needs_the_heading_to_agree():
    other = "= nx#a A1\n200 #1 $aKitas$bPetras"
    assert target("700 #1 $3A1$aKitas$bPetras", "", other) == "A1*"
    assert target("700 #1 $3A1$aSavas$bPetras", "", other) is None
    assert target("700 #1 $3A1", "", other) is None
    assert target("700 #1 $3A1$aKitas$bPetras", other, other) == "A1"


def test_a_deleted_record_is_chosen_only_for_want_of_a_live_one():
    gone = "= dx#a FRBNF119115536"
    assert target("700 #1 $311911553$aLe Clézio", gone) == "FRBNF119115536"
    assert target("700 #1 $311911553$aLe Clézio", f"{gone}\n= nx#a 9\n035 ## $aFRBNF11911553\n{LE_CLEZIO}") == "9"


def test_an_isni_finds_the_record():
    catalogue = "= nx#a A1\n010 ## $a0000000121468778\n200 #1 $aMurakami$bHaruki"
    assert target("700 #1 $3X9$o0000 0001 2146 8778$aМураками", catalogue) == "A1"


NAMESAKES = """
    = nx#a OLD
    200 #1 $aPetraitis$bJonas$f1850-1910
    400 #0 $aVėversys$f1850-1910
    = nx#a YOUNG
    200 #1 $aPetraitis$bJonas$f1971-
    = nx#a ONLY
    200 #1 $aViena$bOna$f1960-
    = nx#a INITIAL
    200 #1 $aTrumpas$bJ.$f1960-
    = nx#a MANY
    120 ## $aub
    200 #1 $aDaugelis$bJonas
    = dx#a GONE
    200 #1 $aBuvęs$bJonas
    = nx#j TOPIC
    250 ## $aMorkos
    450 ## $aValgomosios morkos
    = nx#j FISHING
    250 ## $aPêche
    = nx#b BODY
    210 02 $aMokslų akademijos biblioteka
    410 02 $aMAB
"""


@pytest.mark.parametrize(
    ("line", "key"),
    [
        ("700 #1 $aPetraitis$bJonas", None),
        ("700 #1 $aPetraitis$bJonas$f1850-1910", "OLD"),
        ("700 #1 $aPETRAITIS$bJonas$f1971-2020", "YOUNG"),
        ("700 #1 $aPetraitis$bJonas$f1920-", None),
        ("700 #1 $aViena$bOna", "ONLY"),
        ("700 #1 $aViena$bOna$f1860-1900", None),
        ("700 #1 $3ELSEWHERE$aViena$bOna", None),
        ("700 #1 $aTrumpas$bJ.", None),
        ("700 #1 $aDaugelis$bJonas", None),
        ("700 #1 $aBuvęs$bJonas", None),
        ("700 #0 $aVėversys", None),
        ("700 #0 $aVėversys$f1850-1910", "OLD"),
        ("606 ## $aValgomosios morkos", "TOPIC"),
        ("606 ## $aPECHE", "FISHING"),
        ("606 ## $aPéché", None),
        ("710 02 $aMorkos", None),
        ("710 02 $aMAB", None),
    ],
)
def test_a_bare_heading_joins_only_when_it_is_unambiguous(line, key):
    assert target(line, NAMESAKES) == key


@pytest.mark.parametrize("line", ["610 ## $aViena, Ona", "605 ## $aMorkos", "600 #0 $aMorkos"])
def test_a_bare_subject_is_not_a_namesake_of_another_kind(line):
    (link,) = subject_references(read_heading(field(line)), PLAIN)
    assert chosen(link, NAMESAKES) is None
