import pytest
from rdflib import DCTERMS, PROV, Graph, Namespace, URIRef

from publisher.site import reading
from tests.web.catalogue import BASE
from tests.web.reading import BROWSER, lists, page, texts
from unimarc.reading import read
from web.app import create_app

HYDRA = Namespace("http://www.w3.org/ns/hydra/core#")
SYNTAXES = {"ttl": "turtle", "nt": "nt", "rdf": "xml", "jsonld": "json-ld"}


def graph(response):
    return Graph().parse(data=response.data, format=response.mimetype)


def test_each_syntax_of_each_document_is_its_stored_graph(site, client):
    with reading(site) as snapshot:
        documents = list(snapshot.each_document())
    assert len(documents) > 20
    for document, triples in documents:
        stored = set(Graph().parse(data=triples, format="nt"))
        for suffix, syntax in SYNTAXES.items():
            assert set(Graph().parse(data=client.get(f"/{document.path}.{suffix}").data, format=syntax)) == stored


@pytest.mark.parametrize(
    ("accept", "suffix"),
    [
        ("", "ttl"),
        ("*/*", "ttl"),
        (BROWSER["Accept"], "html"),
        ("application/json", "jsonld"),
        ('application/ld+json; profile="http://www.w3.org/ns/json-ld#compacted"', "jsonld"),
        ("Text/Turtle; charset=utf-8", "ttl"),
        ("text/turtle;q=0.4, application/rdf+xml;q=0.5", "rdf"),
        ("text/*, text/turtle;q=0", "html"),
        ("*/*, application/n-triples", "nt"),
        ("application/marcxml+xml", "marcxml"),
        ("application/marc", "mrc"),
    ],
)
def test_a_document_answers_at_its_own_uri_with_what_is_accepted(client, accept, suffix):
    response = client.get("/bib/B1", headers={"Accept": accept})
    assert (response.status_code, response.headers["Content-Location"]) == (200, f"/bib/B1.{suffix}")
    assert "Accept" in response.vary
    named = client.get(f"/bib/B1.{suffix}", headers={"Accept": "image/png"})
    assert named.content_type == response.content_type
    assert suffix == "html" or named.data == response.data


def test_406_names_the_choices(client):
    response = client.get("/bib/B1", headers={"Accept": "image/png"})
    assert response.status_code == 406
    assert "text/turtle" in response.text
    assert "application/marc" in response.text


def test_a_computed_entity_has_no_record(client):
    work = client.get("/search?q=dracula&type=work&format=json").json["results"][0]["href"]
    assert client.get(f"{work}.mrc").status_code == 404
    refused = client.get(work, headers={"Accept": "application/marc"})
    assert (refused.status_code, "application/marc" in refused.text) == (406, False)
    assert client.get(work, headers={"Accept": "application/marc, text/turtle;q=0.1"}).mimetype == "text/turtle"


@pytest.mark.parametrize("suffix", ["marcxml", "mrc"])
def test_the_source_record_can_be_read_back(client, tmp_path, suffix):
    (tmp_path / "record").write_bytes(client.get(f"/bib/B1.{suffix}").data)
    (record,) = read([tmp_path / "record"])
    assert (record.control("001"), record.value("200"), record.first("830")) == ("B1", "Dracula", None)


def test_nothing_that_is_not_public_is_served(site, client):
    with reading(site) as snapshot:
        paths = [document.path for document, _ in snapshot.each_document()]
    for path in paths:
        for suffix in ("nt", "html", "marcxml", "mrc"):
            assert b"SECRET" not in client.get(f"/{path}.{suffix}").data
    assert client.get("/search?q=secret&format=json").json["results"] == []
    assert client.get("/resolve?id=SECRET0001").status_code == 404
    for path in (
        "catalogue.sqlite",
        "static/../unilod.toml",
        "static/%2e%2e/catalogue.sqlite",
        "shapes/../unilod.toml",
    ):
        assert client.get(f"/{path}").status_code == 404


@pytest.mark.parametrize(
    ("query", "wish", "profile"),
    [
        ("?_profile=schema", "", "schema.org"),
        ("", "<https://schema.org>", "schema.org"),
        ("", "<http://schema.org/>;q=0.2, <http://id.loc.gov/ontologies/bibframe/>;q=0.8", "bibframe"),
        ("", "<http://schema.org/>;q=0, <urn:unknown>", "lrmer"),
    ],
)
def test_negotiation_by_profile(client, query, wish, profile):
    response = client.get(f"/bib/B1{query}", headers={"Accept-Profile": wish})
    assert profile in response.headers["Content-Profile"]
    assert any(profile in predicate for predicate in graph(response).predicates())
    assert client.get(response.headers["Content-Location"]).data == response.data


def test_an_unknown_profile_in_the_address_is_refused(client):
    response = client.get("/bib/B1?_profile=marc")
    assert (response.status_code, "schema" in response.text) == (406, True)


@pytest.fixture(scope="module")
def paged(publish):
    books = "".join(f"= nam N{n}\n200 1# $aBook {chr(90 - n)}\n606 ## $3S1$aCats\n" for n in range(7))
    return create_app(publish(f"= nx#j S1\n250 ## $aCats\n{books}", settings="[web]\npage_size = 3")).test_client()


def test_the_links_to_a_document_are_paged_in_rdf(paged):
    assert '</auth/S1.ttl?page=1>; rel="related"' in paged.get("/auth/S1").headers["Link"]
    view, sizes, works = URIRef(f"{BASE}auth/S1?page=1"), [], set()
    while view:
        found = graph(paged.get(view.removeprefix(BASE[:-1])))
        subjects = set(found.subjects(None, URIRef(f"{BASE}auth/S1#about")))
        assert [total.value for total in found.objects(None, HYDRA.totalItems)] == [7]
        sizes.append(len(subjects))
        works |= subjects
        view = found.value(view, HYDRA.next)
    assert (sizes, len(works)) == ([3, 3, 1], 7)


@pytest.mark.parametrize("sorted_up_to", [2000, 2])
def test_a_long_list_is_paged(paged, monkeypatch, sorted_up_to):
    monkeypatch.setattr("publisher.neighbours.SORTED_UP_TO", sorted_up_to)
    following, titles = page(paged, "/auth/S1").xpath("//a[starts-with(., 'See all 7')]/@href"), []
    while following:
        found = page(paged, following[0])
        titles += lists(found)["Works on this subject"]
        following = found.xpath("//a[@rel='next']/@href")
    assert (titles if sorted_up_to > 7 else sorted(titles)) == [f"Book {letter}" for letter in "TUVWXYZ"]


@pytest.mark.parametrize(
    ("query", "status"),
    [("page=4", 404), ("page=0", 400), ("page=x", 400), ("page=²", 400), (f"page={'9' * 30}", 400), ("list=a:b", 404)],
)
def test_a_page_that_is_not_there(paged, query, status):
    assert [paged.get(f"/auth/S1.{suffix}?{query}").status_code for suffix in ("ttl", "html")] == [status, status]


@pytest.fixture(scope="module")
def changed(publish):
    names = "".join(f"= nx#a P{n}\n200 #1 $aName {letter}\n" for n, letter in enumerate("ABCDEF", 1))
    site = publish(f"{names}= nam OWN\n003 {BASE}ark:/99999/x%C3%A9.1/\n200 1# $aTides\n= nam a/b c\n200 1# $aEbb")
    client = create_app(site).test_client()
    assert client.get("/auth/P1").status_code == 200
    publish("= dx#a P1\n835 ## $bName B$3P2\n= dx#a P4\n835 ## $bName E$3P5\n835 ## $bName F$3P6", site)
    publish("= dx#a P2\n835 ## $bName C$3P3", site)
    return client


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("/auth/P1", "/auth/P3"),
        ("/auth/P1.ttl?_profile=schema", "/auth/P3.ttl?_profile=schema"),
        ("/bib/OWN", "/ark:/99999/x%C3%A9.1/"),
        ("/bib/OWN.html", "/ark:/99999/x%C3%A9.1/.html"),
    ],
)
def test_a_move_is_one_redirect(changed, old, new):
    response = changed.get(old, headers={"Host": "elsewhere.example"})
    assert (response.status_code, response.location) == (301, new)
    assert changed.get(new).status_code == 200


@pytest.mark.parametrize("suffix", SYNTAXES)
def test_a_tombstone_gives_its_date_and_successors(changed, suffix):
    response = changed.get(f"/auth/P4.{suffix}")
    assert response.status_code == 410
    found, uri = graph(response), URIRef(f"{BASE}auth/P4")
    assert set(found.objects(uri, DCTERMS.isReplacedBy)) == {URIRef(f"{BASE}auth/P{n}") for n in (5, 6)}
    assert found.value(uri, PROV.invalidatedAtTime).value.year >= 2025


def test_the_page_of_a_tombstone(changed):
    found = page(changed, "/auth/P4", 410)
    assert texts(found, "//div[@class='card']/a") == ["Name E", "Name F"]
    assert "Name D" not in found.text_content()
    assert changed.get("/auth/P4.mrc").status_code == 410


def test_resolve_follows_the_ledger(changed):
    assert changed.get("/resolve?id=P1").location == "/auth/P3"
    assert changed.get("/resolve?id=P4", follow_redirects=True).status_code == 410
    assert changed.get("/search?q=name&format=json").json["total"] == 3


def test_404_offers_what_may_be_meant(changed):
    assert page(changed, "/bib/a/b c", 404).xpath("//div[@class='card']/a/@href") == ["/bib/a~2Fb~20c"]
    assert "Tides" in texts(page(changed, "/work/tides", 404), "//div[@class='card']/a")
