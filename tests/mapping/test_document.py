import pytest

from tests.mapping.graphs import Graph, draft_of

ARK = "http://catalogue.bnf.fr/ark:/12148/cb119115538"


@pytest.mark.parametrize("kind", ["bibliographic", "authority"])
def test_another_agencys_address_names_its_record_and_not_the_thing(kind):
    graph = Graph(f"003 {ARK}\n200 #1 $aName", kind)
    assert graph.has(f"<https://example.org/this> prov:wasDerivedFrom <{ARK}>")
    assert graph.values("owl:sameAs") == ["http://data.bnf.fr/ark:/12148/cb119115538#about"]


def test_the_sites_own_address_says_nothing():
    assert "12148" not in Graph(f"003 {ARK}\n200 1# $aName", own_prefixes=("http://catalogue.bnf.fr/",)).text


@pytest.mark.parametrize(
    ("field", "date"),
    [
        ("005 20220905      .D", "2022-09-05"),
        ("005 20221305120000.0", None),
        ("100 ## $a19980706d1998", "1998-07-06"),
        ("100 ## $a19199601d1993", None),
    ],
)
def test_only_real_days_are_stated(field, date):
    pattern = "?record dcterms:created|dcterms:modified ?date"
    assert Graph(field).has(f'{pattern} FILTER(?date = "{date}"^^xsd:date)' if date else pattern) == bool(date)


def test_a_deleted_record_can_be_found_but_links_to_nothing():
    draft = draft_of("= dam B1\n200 1# $aLa peste\n700 #1 $3A1$aCamus")
    assert draft.names
    assert (draft.references, draft.claims) == ([], [])
