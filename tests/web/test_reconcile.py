import json

import jsonschema
import pytest
from referencing import Registry, Resource
from referencing.jsonschema import DRAFT7

from publisher import finding
from tests.web.catalogue import BASE
from tests.web.reading import page, texts
from web.app import create_app
from web.reconcile.properties import PROPERTIES

RECORDS = """
= nx#a A1
010 ## $a0000000121222356
200 #1 $aStoker$bBram$f1847-1912
400 #1 $aСтокер$bБрэм
400 #1 $aStoker$bB.
830 ## $aSecret
= nx#a A2
200 #1 $aSmith$bJohn$f1900-1950
= nx#a A3
200 #1 $aSmith$bJohn$f1950-
= nx#a A4
200 #1 $aJones$bAnn$f1960-
= nx#a A5
200 #1 $aJones$bAnn
= nx#a A6
120 ## $aub
200 #1 $aBrown$bTom
= nx#a A7
200 #1 $aPaul$bMartin
= nx#j 1984
250 ## $a<script>alert(1)</script>
= nam B1
010 ## $a0-330-32856-5
101 0# $aeng
200 1# $aDracula
210 ## $aLondon$cPan$d1992
700 #1 $3A1$aStoker$bBram$4070
= nam B2
101 0# $aeng
200 1# $aDracula
210 ## $aWestminster$cConstable$d1897
700 #1 $3A1$aStoker$bBram$4070
"""


@pytest.fixture(scope="module")
def client(publish):
    return create_app(publish(RECORDS)).test_client()


@pytest.fixture
def specification(shared):
    return shared / "vocab" / "reconciliation" / "0.2"


@pytest.fixture
def conforms(specification):
    def read(name):
        return json.loads((specification / "schemas" / name).read_text(encoding="utf-8"))

    registry = Registry(retrieve=lambda uri: Resource(read(uri.rpartition("/")[2]), DRAFT7))

    def check(response, name):
        assert response.status_code == 200
        jsonschema.Draft7Validator(read(f"{name}.json"), registry=registry).validate(response.json)
        return response.json

    return check


def post(client, **parameters):
    return client.post("/reconcile", data={name: json.dumps(value) for name, value in parameters.items()})


def ask(client, text, type="", **properties):
    query = {"query": text, "type": type, "properties": [{"pid": pid, "v": v} for pid, v in properties.items()]}
    return post(client, queries={"q": query}).json["q"]["result"]


def test_every_answer_conforms(client, conforms):
    manifest = conforms(client.get("/reconcile", headers={"Host": "other.example"}), "manifest")
    assert "other.example" not in json.dumps(manifest)

    def follow(service, query):
        return client.get((service["service_url"] + service["service_path"]).replace(BASE, "/") + query)

    for name, plural, prefix, first in [
        ("entity", "entities", "stok", "auth/A1"),
        ("type", "types", "organ", "body"),
        ("property", "properties", "birth", "birth"),
    ]:
        found = conforms(follow(manifest["suggest"][name], f"?prefix={prefix}"), f"suggest-{plural}-response")
        assert found["result"][0]["id"] == first
    proposal = follow(manifest["extend"]["propose_properties"], "?type=person&limit=3")
    assert len(conforms(proposal, "data-extension-property-proposal")["properties"]) == 3
    batch = {"q": {"query": "Dracula"}}
    by_get = client.get("/reconcile", query_string={"queries": json.dumps(batch)})
    assert conforms(by_get, "reconciliation-result-batch") == post(client, queries=batch).json
    everything = {"ids": ["auth/A1", "bib/B1", "nothing"], "properties": [{"id": name} for name in PROPERTIES]}
    conforms(post(client, extend=everything), "data-extension-response")
    view = manifest["view"]["url"].replace(BASE, "/").replace("{{id}}", "auth%2FA1")
    assert client.get(view).location == "/auth/A1"


def test_the_specifications_batches_are_taken_or_refused(client, specification):
    examples = sorted((specification / "examples" / "reconciliation-query-batch").glob("*/*.json"))
    assert len(examples) == 7
    for path in examples:
        status = client.post("/reconcile", data={"queries": path.read_text(encoding="utf-8")}).status_code
        assert status == (200 if path.parent.name == "valid" else 400), path.name


@pytest.mark.parametrize(
    ("text", "type", "properties", "match"),
    [
        ("Bram Stoker", "", {}, "auth/A1"),
        ("STOKER, Bram, 1847-1912", "agent", {}, "auth/A1"),
        ("Брэм Стокер", "person", {}, "auth/A1"),
        ("0000 0001 2122 2356", "", {}, "auth/A1"),
        ("", "", {"isni": "0000000121222356"}, "auth/A1"),
        ("", "", {"record": "A2"}, "auth/A2"),
        ("Smith, John (1950-)", "person", {}, "auth/A3"),
        ("John Smith", "person", {"birth": 1900.0}, "auth/A2"),
        ("Stoker, B.", "person", {"death": "1912-04-20"}, "auth/A1"),
        ("Dracula", "manifestation", {"year": 1897, "creator": {"id": "auth/A1"}}, "bib/B2"),
        ("Dracula", "", {"isbn": "9780330328562"}, "bib/B1"),
    ],
)
def test_matches(client, text, type, properties, match):
    first, *others = ask(client, text, type, **properties)
    assert (first["id"], first["match"], first["score"]) == (match, True, 100)
    assert not any(each["match"] for each in others)


@pytest.mark.parametrize(
    ("text", "type", "properties"),
    [
        ("John Smith", "person", {}),  # namesakes
        ("Ann Jones", "person", {"birth": "1960"}),  # the undated namesake may have been born then too
        ("Tom Brown", "person", {}),  # undifferentiated
        ("Stoker", "person", {}),
        ("Stoker, B.", "person", {}),
        ("Bram Stocker", "person", {}),
        ("Stoker, Bram (1912-)", "person", {}),
        ("Martin, Paul", "person", {}),
        ("Bram Stoker", "person", {"birth": "1947"}),
        ("Bram Stoker", "person", {"unheard of": "x"}),
        ("Mary Shelley", "person", {"isni": "0000000121222356"}),
        ("Mary Shelley 1797-1851", "person", {"isni": "0000000121222356"}),
        ("Dracula", "", {}),  # a work and its editions
        ("Dracula", "work", {"creator": "Shelley"}),
        ("1984", "", {}),  # only a record's number
    ],
)
def test_candidates_that_are_not_matches(client, text, type, properties):
    found = ask(client, text, type, **properties)
    assert found
    assert not any(each["match"] for each in found)


def test_no_match_when_a_namesake_may_lie_beyond_what_was_read(client, monkeypatch):
    monkeypatch.setattr(finding, "MOST_RESULTS", 1)
    assert [each["match"] for each in ask(client, "John Smith", "person")] == [False]


def test_types_narrow(client):
    assert [(each["name"], each["match"]) for each in ask(client, "Dracula", "work")] == [("Dracula", True)]
    assert ask(client, "Bram Stoker", "place") == ask(client, "Bram Stoker", "Q5") == []


def test_extension(client):
    wanted = [{"id": name} for name in ("birth", "isni", "creator", "isbn", "language")]
    wanted += [{"id": "variant", "settings": {"limit": "1"}}]
    rows = post(client, extend={"ids": ["auth/A1", "bib/B1"], "properties": wanted}).json["rows"]
    assert {name: {pid: cells for pid, cells in row.items() if cells} for name, row in rows.items()} == {
        "auth/A1": {
            "birth": [{"str": "1847"}],
            "isni": [{"str": "0000000121222356"}],
            "variant": [{"str": "Stoker, B."}],
        },
        "bib/B1": {
            "creator": [{"id": "auth/A1", "name": "Stoker, Bram (1847-1912)"}],
            "isbn": [{"str": "9780330328562"}],
            "language": [{"str": "eng"}],
        },
    }


def test_text_stays_text(client):
    preview = page(client, "/reconcile/preview?id=auth%2F1984")
    assert (texts(preview, "//h1"), preview.xpath("//script")) == (["<script>alert(1)</script>"], [])
    assert ask(client, 'name: * OR "\x00') == ask(client, "Secret") == []
    assert client.get("/reconcile/preview?id=nothing").status_code == 404


@pytest.mark.parametrize(
    ("parameter", "text", "status"),
    [
        ("queries", "{", 400),
        ("queries", '{"q": {"query": "\\ud800"}}', 400),
        ("queries", json.dumps({"q": {"query": "a" * 301}}), 400),
        ("queries", json.dumps({n: {"query": "a"} for n in range(51)}), 413),
        ("extend", json.dumps({"ids": ["a"] * 501, "properties": []}), 400),
        ("extend", '{"ids": [], "properties": [{"id": "x"}]}', 400),
        ("extend", '{"x": ' + "[" * 20_000, 400),
        ("other", "x", 400),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_and_oversized_requests_are_refused(client, parameter, text, status):
    assert client.post("/reconcile", data={parameter: text}).status_code == status


def test_a_browser_is_told_how_to_use_it(client):
    assert texts(page(client, "/reconcile"), "//pre") == [f"{BASE}reconcile"]
