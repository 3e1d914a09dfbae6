"""/sparql with `sparql.remote_url` set."""

import pytest
from werkzeug import Response

import unilod
from publisher.site import reading
from tests.loopback import mock
from tests.sites import BASE, Library, book
from tests.web.catalogue import RECORDS
from web.app import create_app
from web.query_examples import examples

CATALOGUE = RECORDS + book("X1", r'Žodis "in" C:\users\u0022')


def asker(library):
    client = create_app(library.path).test_client()
    return lambda query, **more: client.post("/sparql", data={"query": query, **more})


@pytest.fixture(scope="module")
def here(tmp_path_factory):
    """Asks a site with the embedded store."""
    embedded = Library(tmp_path_factory.mktemp("embedded"))
    embedded.load(CATALOGUE)
    return asker(embedded)


def test_the_remote_store_answers_as_the_embedded_one_does(library, store, here):
    library.configure(f'[sparql]\nremote_url = "{store.query_url}"\nremote_graph = "{store.graph}"')
    library.load(CATALOGUE)
    assert not list(library.path.glob("releases/*/store"))
    assert library.load(CATALOGUE).release is None
    unilod.push(library.path, store.url)

    with reading(library.path) as site:
        queries = [example.query for example in examples(site)]
    queries += [
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        r'SELECT ?s { ?s rdamd:P30156 ?t FILTER (STR(?t) = "Žodis \"in\" C:\\users\\u0022") }',
        "ASK { <auth/A1#about> a lrmer:E7 }",
        "ASK { <auth/A1#about> a lrmer:E8 }",
    ]
    there = asker(library)
    for query in queries:
        format = "nt" if query.startswith(("CONSTRUCT", "DESCRIBE")) else "csv"
        expected, found = (sorted(ask(query, format=format).text.splitlines()) for ask in (here, there))
        assert found == expected, query

    for query, more in [
        ("SELECT ?s { GRAPH ?g { ?s ?p ?o } }", {}),
        (f"SELECT ?s {{ GRAPH <{store.graph}> {{ ?s ?p ?o }} }}", {}),
        (f"SELECT ?s FROM <{store.graph}> {{ ?s ?p ?o }}", {}),
        (f"SELECT ?s FROM NAMED <{store.graph}> {{ ?s ?p ?o }}", {}),
        ("SELECT ?s { ?s ?p ?o }", {"default-graph-uri": store.graph}),
    ]:
        assert there(query, format="csv", **more).text.split() == ["s"], "other graphs of the store stay hidden"
    if store.query_url.endswith("/sparql"):  # Virtuoso, with its ResultSetMaxRows
        answer = there("SELECT ?a { ?a ?b ?c . ?d a ?f }")
        assert (answer.status_code, "cut the result short" in answer.text) == (422, True)
    else:
        assert unilod.query(library.path, "SELECT ?s { ?s dcterms:identifier 'B1' }").rows == [(f"{BASE}bib/B1",)]


def test_the_guards_hold_before_the_remote_store_is_asked(library, monkeypatch):
    monkeypatch.setenv("UNILOD_QUERY_TOKEN", "reader")
    monkeypatch.setenv("UNILOD_PUSH_TOKEN", "writer")
    asked, answers = [], [Response("SECRET", 500), Response('{"head":{"vars":["s"]},"results":{"bindings":[{}')]
    with mock(lambda request: asked.append(request.headers["Authorization"]) or answers.pop()) as url:
        library.configure(f'[sparql]\nremote_url = "{url}"')
        library.load(book("B1", "First"))
        ask = asker(library)
        for query in [
            "CLEAR ALL",
            "ASK {} ; CLEAR ALL",
            f"ASK {{ SERVICE <{url}> {{}} }}",
            f'DEFINE get:soft "soft" ASK FROM <{url}> {{}}',
            f'SELECT (<bif:http_get>("{url}") AS ?x) {{}}',
            f'PREFIX b: <bif:http> SELECT (b:_get("{url}") AS ?x) {{}}',
            "ASK { FILTER (true || <java:Anything>()) }",
            "SELECT * { ?s ?p ?o OPTION (TRANSITIVE) }",
        ]:
            assert ask(query).status_code == 400, query
        assert not asked
        for _ in range(2):
            answer = ask("SELECT ?s {}")
            assert (answer.status_code, "SECRET" in answer.text) == (502, False)
        assert asked == ["Bearer reader"] * 2


def test_the_settings_take_no_login(library):
    library.configure('[sparql]\nremote_url = "http://user:password@127.0.0.1/sparql"')
    with pytest.raises(unilod.UnilodError, match=r"sparql\.remote_url"):
        library.load(book("B1", "First"))
