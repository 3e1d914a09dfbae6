import gzip
import hashlib

import pytest

from publisher import changes
from publisher.dataset import NO_LICENCE
from publisher.vocabulary import local_terms
from tests.aggregation import RECORDS, asker, triples
from tests.sites import BASE, Library, book, person
from web.app import create_app

CC0 = "https://creativecommons.org/publicdomain/zero/1.0/"


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("feeds"))
    library.configure(f'publisher = "Harbour Library"\nlicence = "{CC0}"\n[releases]\nkeep = 2')
    library.load(RECORDS, person("A9", "$aStoker$bB."))
    library.load(book("B8", "La peste", "$aCamus$bAlbert"))
    library.load("= dam B8", "= dx#a A9\n835 ## $bStoker, Bram$3A1", "= nkm B5\n200 1# $aA castle\n300 ## $aFramed.")
    return library


@pytest.fixture
def feeds(library):
    return create_app(library.path).test_client()


def test_dumps_are_listed_with_true_sizes_and_sums(feeds, library):
    listing = feeds.get("/dumps/", headers={"Accept": "application/json", "Host": "elsewhere.example"}).json
    assert [each["release"] for each in listing["releases"]] == [3, 2]
    page = feeds.get("/dumps/").text
    for file in listing["files"]:
        assert file["url"] == f"{BASE}dumps/3/{file['name']}"
        data = feeds.get(file["url"]).data
        assert (len(data), hashlib.sha256(data).hexdigest()) == (file["size"], file["sha256"])
        assert f'href="/dumps/latest/{file["name"]}"' in page
    assert gzip.decompress(feeds.get("/dumps/latest/all.nt.gz").data).decode() == library.dump()


def test_a_download_resumes_unless_the_file_has_changed(feeds):
    whole, older = feeds.get("/dumps/latest/all.nt.gz"), feeds.get("/dumps/2/all.nt.gz")
    assert (whole.mimetype, whole.content_encoding) == ("application/gzip", None)
    assert whole.headers["Content-Location"] == "/dumps/3/all.nt.gz"
    rest = feeds.get("/dumps/latest/all.nt.gz", headers={"Range": "bytes=100-", "If-Range": whole.headers["ETag"]})
    assert (rest.status_code, rest.data) == (206, whole.data[100:])
    again = feeds.get("/dumps/latest/all.nt.gz", headers={"Range": "bytes=100-", "If-Range": older.headers["ETag"]})
    assert (again.status_code, again.data) == (200, whole.data)


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/dumps/1/all.nt.gz", 410),
        ("/dumps/4/", 404),
        ("/dumps/latest/all.ttl.gz", 404),
        ("/dumps/3/..%2F..%2F..%2Fcatalogue.sqlite", 404),
        ("/changes/1/999999", 404),
        (f"/changes/1/{'9' * 30}", 404),
        ("/changes?after=4", 400),
        ("/changes?after=x", 400),
    ],
)
def test_what_is_not_there(feeds, path, status):
    assert feeds.get(path).status_code == status


def walk(feeds, start, onward):
    pages = []
    while start:
        pages.append(feeds.get(start["id"]).json)
        start = pages[-1].get(onward)
    return pages


@pytest.mark.parametrize("size", [1, 4, 500])
def test_the_feed_is_the_same_both_ways_and_replays_to_the_live_documents(feeds, library, monkeypatch, size):
    monkeypatch.setattr(changes, "PAGE_SIZE", size)
    feed = feeds.get("/changes").json
    pages = walk(feeds, feed["first"], "next")
    assert pages == walk(feeds, feed["last"], "prev")[::-1]
    activities = [each for page in pages for each in page["orderedItems"]]
    assert len(activities) == len({each["id"] for each in activities}) == feed["totalItems"]
    last = {each["object"]["id"].removeprefix(BASE): each for each in activities}
    assert {path for path, each in last.items() if each["type"] in ("Create", "Update")} == library.paths()
    assert [last[path]["type"] for path in ("bib/B1", "bib/B5", "bib/B8", "auth/A9")] == [
        "Create",
        "Update",
        "Delete",
        "Move",
    ]
    assert last["auth/A9"]["target"]["id"] == f"{BASE}auth/A1"


def test_the_feed_can_start_after_a_dump(feeds):
    response = feeds.get("/changes?after=2")
    assert response.mimetype == "application/activity+json"
    (page,) = walk(feeds, response.json["first"], "next")
    assert len(page["orderedItems"]) == response.json["totalItems"]
    assert page["id"].startswith(f"{BASE}changes/3/")
    assert "first" not in feeds.get("/changes?after=3").json


def test_void_and_dcat_give_real_figures(feeds, library):
    says = asker(feeds.get("/.well-known/void").data, BASE, "ttl")
    dump = feeds.get("/dumps/latest/all.nt.gz").data
    persons = library.dump().count("type> <http://iflastandards.info/ns/lrm/lrmer/E7>")
    assert says(f"""?dataset a void:Dataset, dcat:Dataset ; void:triples {len(triples(library.dump()))} ;
        void:classPartition [ void:class lrmer:E7 ; void:entities {persons} ] ;
        void:subset [ a void:Linkset ; void:triples 1 ; void:objectsTarget/dcterms:title "ISNI" ] ;
        void:exampleResource <bib/B1#about>, <auth/A1#about> ; void:sparqlEndpoint <sparql> ; dcterms:modified [] ;
        dcterms:license <{CC0}> ; dcterms:publisher/foaf:name "Harbour Library" ;
        dcat:distribution [ dcat:downloadURL <dumps/3/all.nt.gz> ; dcat:byteSize ?size ]
        FILTER (?size = {len(dump)})""")


def test_with_no_licence_none_is_claimed(client):
    says = asker(client.get("/.well-known/void.nt").data, BASE)
    assert says(f'[] a void:Dataset ; rdfs:comment "{NO_LICENCE}"@en')
    assert not says("[] dcterms:license|dcterms:rights []")
    assert NO_LICENCE in client.get("/dumps/").text


def test_ns_describes_every_local_term_and_the_alignment(client):
    says = asker(client.get("/ns", headers={"Accept": "application/rdf+xml"}).data, BASE, "rdf")
    page = client.get("/ns", headers={"Accept": "text/html"}).text
    for name in local_terms():
        assert says(f"<ns#{name}> rdfs:label [] ; rdfs:comment [] ; rdfs:isDefinedBy <ns>")
        assert f'id="{name}"' in page
    assert says("""lrmer:E2 owl:equivalentClass frbrer:C1001 . lrmer:E7 rdfs:subClassOf frbrer:C1005 .
        frbrer:P2009 rdfs:subPropertyOf lrmer:R5""")
