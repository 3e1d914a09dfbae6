import msgspec
import pytest

from mapping.options import MappingOptions
from tests.mapping.graphs import Graph


def test_339_is_a_summary_in_libis_alone():
    text = "200 1# $aMiškai\n339 ## $aApie girias."
    assert not Graph(text).values("dcterms:abstract")
    assert not Graph(text, profiles=("koha",)).values("dcterms:abstract")
    for profile in ("libis", "libis-older"):
        assert Graph(text, profiles=(profile,)).has('?this dcterms:abstract "Apie girias."@lt')


def test_koha_items_are_told_apart_by_their_numbers():
    text = "995 ## $91$bMED$eMED2A$fC0000000001$kR/CAM\n995 ## $92$bMED$eMED2A$fC0000000002$kR/CAM"
    assert not Graph(text).values("lrmer:R4")
    graph = Graph(text, profiles=("koha",))
    assert graph.values("lrmer:R4/ul:shelfmark") == ["R/CAM", "R/CAM"]
    assert graph.values("lrmer:R4/lrmer:E5A1") == ["MED2A", "MED2A"]


@pytest.mark.parametrize("profile", ["sudoc", "bnf"])
def test_930_is_an_item_that_notes_can_name(profile):
    text = """
        316 ## $5595996201:122873114$aLacks no. 3
        930 ## $5595996201:122873114$aP 12
        930 ## $5595996201:122873122$aP 13
    """
    graph = Graph(text, profiles=(profile,))
    assert len(graph.values("lrmer:R4")) == 2
    assert graph.has('?item ul:heldBy "595996201" ; ul:shelfmark "P 12" ; rdaid:P40028 "Lacks no. 3"')


def test_bnf_keeps_its_address_in_009():
    graph = Graph("009 http://catalogue.bnf.fr/ark:/12148/cb39137500g\n200 1# $aTitre", profiles=("bnf",))
    assert graph.values("owl:sameAs") == ["http://data.bnf.fr/ark:/12148/cb39137500g#about"]


def test_a_library_maps_its_own_fields():
    lines = ("969 = 606", "990$b = 300$a", "990$c = http://schema.org/award", "995$k = 852$y")
    text = "969 ## $aGirios$xIstorija\n990 ## $aHidden$bA note$cA prize\n995 ## $bMED$kOn display"
    graph = Graph(text, local_fields=lines, profiles=("koha",))
    assert graph.has('?this rdamd:P30137 "A note" ; schema:award "A prize" ; lrmer:R4/rdaid:P40028 "On display"')
    assert graph.values("lrmer:R3i/lrmer:R2i/lrmer:R12/rdfs:label") == ["Girios -- Istorija"]
    assert "Hidden" not in graph.text


def test_an_authority_file_has_local_fields_of_its_own():
    text = "200 #1 $aVale$bOna\n909 ## $aA poet"
    assert "A poet" not in Graph(text, "authority", local_fields=("909$a = 300$a",)).text
    assert "A poet" in Graph(text, "authority", local_fields=("authority 909$a = 300$a",)).text


@pytest.mark.parametrize(
    ("setting", "value", "message"),
    [
        ("profiles", "aleph", "no profile 'aleph': choose from libis"),
        ("local_fields", "959", "has no '='"),
        ("local_fields", "95 = 300", "names no field"),
        ("local_fields", "200$a = 300$a", "maps a standard field"),
        ("local_fields", "959$a = 300", "on both sides or on neither"),
        ("local_fields", "959 = 969", "needs a standard data field"),
        ("local_fields", "959 = authority 300", "needs a standard data field"),
        ("local_fields", "959$a = http://example.org/a> <b", "valid IRI"),
        ("local_fields", "959 = http://example.org/p", "needs a subfield on the left"),
        ("public", "830$", "names no field"),
        ("private", "001", "cannot be private"),
        ("own_prefixes", "ark:/12345", "no own prefix"),
    ],
)
def test_a_bad_setting_is_refused_with_its_remedy(setting, value, message):
    with pytest.raises(msgspec.ValidationError, match=message):
        msgspec.convert({setting: [value]}, MappingOptions)
