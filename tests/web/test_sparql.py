import csv
import io

import pytest
import rdflib
from SPARQLWrapper import JSON, POST, POSTDIRECTLY, TURTLE, XML, SPARQLWrapper

from publisher.site import reading
from tests.loopback import serving
from tests.sites import book
from tests.web.catalogue import BASE
from web.app import create_app

NAME = "SELECT ?name { <auth/A2#about> rdfs:label ?name }"
NAMES = "CONSTRUCT WHERE { <auth/A2#about> rdfs:label ?name }"
LABEL = "Žemaitė (1845-1921)"


def ask(client, query, accept="*/*", **more):
    return client.get("/sparql", query_string={"query": query, **more}, headers={"Accept": accept})


@pytest.mark.parametrize(
    ("accept", "media_type", "parser"),
    [
        ("*/*", "application/sparql-results+json", "json"),
        ("application/json", "application/sparql-results+json", "json"),
        ("text/html;q=0.1, application/sparql-results+xml", "application/sparql-results+xml", "xml"),
        ("text/csv", "text/csv", "csv"),
        ("text/tab-separated-values", "text/tab-separated-values", "tsv"),
    ],
)
def test_each_table_format(client, accept, media_type, parser):
    answer = ask(client, NAME, accept)
    assert answer.mimetype == media_type
    assert "Accept" in answer.vary
    assert [str(row[0]) for row in rdflib.query.Result.parse(io.BytesIO(answer.data), format=parser)] == [LABEL]


@pytest.mark.parametrize(
    "accept", ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"]
)
def test_describe_gives_the_document_in_each_syntax(client, site, accept):
    with reading(site) as snapshot:
        document = rdflib.Graph().parse(data=snapshot.triples(snapshot.at("auth/A1")), format="nt")
    answer = ask(client, "DESCRIBE <auth/A1#about>", accept)
    assert answer.mimetype == accept
    assert set(rdflib.Graph().parse(data=answer.data, format=accept)) == set(document)
    assert len(rdflib.Graph().parse(data=ask(client, NAMES, accept).data, format=accept)) == 1


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ("DESCRIBE <bib/B1> <bib/B1#about> <auth/A2#about> <bib/nothing> <http://elsewhere.example/>", {"B1", "A2"}),
        ("DESCRIBE <auth/A2> ?d $d { ?d dcterms:identifier 'B2' }", {"A2", "B2"}),
        ("describe * where { ?d dcterms:identifier ?n FILTER STRSTARTS(?n, 'S') } ORDER BY ?n LIMIT 1", {"S1"}),
        ("DESCRIBE ?d FROM <other> { ?d dcterms:identifier 'B2' }", set()),
    ],
)
def test_describe_takes_iris_and_patterns(client, query, numbers):
    graph = rdflib.Graph().parse(data=ask(client, query).data, format="turtle")
    assert set(map(str, graph.objects(None, rdflib.DCTERMS.identifier))) == numbers


def test_a_query_s_own_prefix_wins(client):
    answer = ask(client, "PREFIX rdfs: <x#> SELECT (rdfs:a AS ?a) (ul:b AS ?b) {}", format="csv")
    assert answer.text.split()[1] == f"{BASE}x#a,{BASE}ns#b"


def test_only_the_spreadsheet_format_alters_formulas(client):
    query = "SELECT ?text ?number ?none { VALUES (?text ?number) { ('=1+1' -2) } }"
    assert ask(client, query, format="csv").text.split()[1] == "=1+1,-2,"
    answer = ask(client, query, format="spreadsheet", download="")
    assert list(csv.reader(answer.data.decode("utf-8-sig").splitlines()))[1] == ["'=1+1", "-2", ""]
    assert answer.headers["Content-Disposition"] == "attachment; filename=result.csv"


def test_an_error_in_json_has_its_line_and_column(client):
    answer = ask(client, "SELECT * {\n  ?a lrmer:R2 ?b ?c }", "application/sparql-results+json")
    assert (answer.status_code, answer.json["line"], answer.json["column"]) == (400, 2, 18)


@pytest.mark.parametrize(
    ("request_", "status"),
    [
        ({"data": {"update": "CLEAR ALL"}}, 400),
        ({"data": {"query": "CLEAR ALL"}}, 400),
        ({"data": "CLEAR ALL", "content_type": "application/sparql-update"}, 400),
        ({"data": {"format": "csv"}}, 400),
        ({"data": {"query": "DESCRIBE"}}, 400),
        ({"data": {"query": "ASK {}", "default-graph-uri": "no IRI"}}, 400),
        ({"data": b"ASK { ?s ?p '\xff' }", "content_type": "application/sparql-query"}, 400),
        ({"data": "query=ASK{?s?p'%FF'}", "content_type": "application/x-www-form-urlencoded"}, 400),
        ({"data": {"query": "ASK {}"}, "headers": {"Accept": "text/turtle"}}, 406),
        ({"data": {"query": NAMES, "format": "csv"}}, 406),
        ({"data": {"query": "CONSTRUCT { <a> <http://e/1> 1 } {}", "format": "rdf"}}, 406),
        ({"data": {"query": "ASK {}" + " " * 100_000}}, 413),
        ({"data": {"query": "ASK {}" + " " * 2_000_000}}, 413),
    ],
)
def test_a_bad_request_is_refused_and_does_no_harm(client, request_, status):
    assert client.post("/sparql", **request_).status_code == status
    assert ask(client, "ASK { ?s ?p ?o }", **{"default-graph-uri": ""}).json["boolean"] is True


def test_a_new_release_is_queried_at_once(publish):
    site = publish(book("B1", "First"))
    client = create_app(site).test_client()
    titles = "SELECT ?title { ?s rdamd:P30156 ?title }"
    assert ask(client, titles, "text/csv").text.split() == ["title", "First"]
    publish(book("B1", "Second"), site)
    assert ask(client, titles, "text/csv").text.split() == ["title", "Second"]


def test_sparqlwrapper_is_a_client(app):
    with serving(app) as url:
        wrapper = SPARQLWrapper(f"{url}/sparql", returnFormat=JSON)
        wrapper.setQuery(NAME)
        assert wrapper.queryAndConvert()["results"]["bindings"][0]["name"]["value"] == LABEL
        wrapper.setMethod(POST)
        wrapper.setReturnFormat(XML)
        assert wrapper.queryAndConvert().getElementsByTagName("literal")[0].firstChild.data == LABEL
        wrapper.setRequestMethod(POSTDIRECTLY)
        wrapper.setQuery(NAMES)
        assert list(map(str, wrapper.queryAndConvert().objects())) == [LABEL]
        wrapper.setReturnFormat(TURTLE)
        assert LABEL in wrapper.queryAndConvert().decode()
