from pathlib import Path

import pyoxigraph as ox
import pytest
from hypothesis import given
from hypothesis import strategies as st
from werkzeug import Response

from mapping.terms import prefixes
from publisher.sparql.errors import QueryError
from publisher.sparql.guard import checked
from publisher.sparql.options import SparqlOptions
from publisher.sparql.worker import _evaluate
from tests.loopback import mock

BASE = "http://e/b/"
DATA = r"""
@prefix : <http://e/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:a :p :b, :c ; :n 1, 2.5 ; :t "x"@en-GB, "a \"service\" #1", "back\\u0022" ; :list (1 2) ; a :T .
:b :p :c ; :n -3 ; :d "2020-02-03T04:05:06Z"^^xsd:dateTime .
"""
STORE = ox.Store()
STORE.load(DATA, ox.RdfFormat.TURTLE)
GRAMMAR = Path(__file__).with_name("grammar.txt").read_text(encoding="utf-8").splitlines()[1:]


def rows(results):
    return bool(results) if isinstance(results, ox.QueryBoolean) else sorted(str(tuple(row)) for row in results)


def guarded(text, **options):
    return rows(_evaluate(STORE, checked(text, BASE, SparqlOptions(**options)), None))


def unguarded(text):
    return rows(STORE.query(text, base_iri=BASE, prefixes=prefixes(BASE)))


@pytest.mark.parametrize("line", GRAMMAR)
def test_a_rewritten_query_gives_what_the_original_does(line):
    query = "PREFIX :<http://e/>" + (f"SELECT ({line[2:]} AS ?v) {{:b :d ?d; :n ?n}}" if line[0] == "=" else line)
    assert guarded(query) == unguarded(query)


@given(st.text(st.characters(exclude_categories=["Cs"])) | st.text("\\uU0123\"'\n"))
def test_any_string_keeps_its_value(text):
    query = checked(f"SELECT ({ox.Literal(text)} AS ?v) {{}}", BASE, SparqlOptions())
    assert next(_evaluate(STORE, query, None))["v"].value == text


@pytest.fixture(scope="module")
def neighbour():
    """Another endpoint, and the requests that it has had."""
    heard = []
    with mock(lambda request: heard.append(request) or Response("?x\n", mimetype="text/tab-separated-values")) as url:
        yield url, heard


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <URL> {}",
        "sErViCe SILENT <URL> {}",
        "servicesilent<URL>{}",
        "?a ?b 1service<URL>{}",
        "?a ?b 1.service<URL>{}",
        "?a ?b ?c. ?a ?d trueservice<URL>{}",
        "?a ?b ?c.service:{}",
        "#'\rSERVICE #'\n <URL> {}",
        "FILTER(1<2)SERVICE:#>\n{}",
        "FILTER(1<2)SERVICE#>\n<URL>{}",
        "FILTER(BOUND(?z)<'x>'||true) SERVICE <URL> {} #'\n",
        "BIND(1<xsd:integer('>')AS?z) SERVICE <URL> {} #'\n",
        "BIND(:a\\# AS ?z) SERVICE <URL> {}",
        "BIND('''it''s''' AS ?z) SERVICE <URL> {} #'\n",
        'BIND("\\\\" AS ?z) SERVICE <URL> {} #"\n',
        "FILTER EXISTS { { SELECT * { SERVICE <URL> {} } } }",
    ],
)
def test_no_spelling_of_service_that_oxigraph_obeys_gets_through(neighbour, pattern):
    url, heard = neighbour
    query = f"PREFIX : <{url}/> SELECT * {{ {pattern.replace('URL', url)} }}"
    heard.clear()
    with pytest.raises(QueryError):
        guarded(query)
    assert not heard
    unguarded(query)
    assert heard


@pytest.mark.parametrize(
    ("query", "line", "column", "message"),
    [
        ("", 1, 1, "starts with SELECT"),
        ('ASK {\r\n ?a lrmer:R2 "é" ?c }', 2, 18, "'?c' is not expected"),
        ("SELECT (CONCAT ('a', 'b') AS ?x) {\n FILTER (?a = ) }", 2, 15, "')' is not expected"),
        ("PREFIX a: <x>\nASK { ?s b:c ?o }", 2, 10, "b: is not declared"),
        ("PREFIX a <x> ASK {}", 1, 1, "write PREFIX"),
        ("ASK { ?s ?p <http://[x> }", 1, 13, "not a valid IRI"),
        ("ASK { ?s ?p 'open }", 1, 13, "string is never closed"),
        (r"ASK { FILTER REGEX(?s, '\d') }", 1, 25, "is no escape"),
        (r"ASK { ?s ?p '\ud800' }", 1, 14, "is no escape"),
        (r"ASK { \u0053ERVICE ?x {} }", 1, 7, "can't be here"),
        ("ASK { { }", 1, 5, "never closed"),
        ("ASK { FILTER (1 }", 1, 17, "')' is needed"),
        ("SELECT * {} LIMIT", 1, 18, "ends too soon"),
        ("SELECT (1 AS ?a) (2 AS ?a) {}", 1, 29, "Duplicated variable"),
        ("PREFIX a: <x>\n  insert DATA { a:a a:b 1 }", 2, 3, "read-only"),
        ("ASK {} ; DROP ALL", 1, 8, "';' is not expected"),
        ("ASK { FILTER " + "(" * 5000 + "1" + ")" * 5000 + "}", 1, 63, "limit of 50"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_error_gives_its_place(query, line, column, message):
    with pytest.raises(QueryError) as caught:
        guarded(query)
    assert (caught.value.line, caught.value.column) == (line, column)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    "query", ["ASK {} #" + "é" * 500, f"PREFIX a: <a:{'a' * 400}> ASK {{ {'a:a a:a a:a. ' * 30} }}"]
)
def test_a_query_that_is_too_long_or_grows_too_long_is_refused(query):
    with pytest.raises(QueryError) as caught:
        guarded(query, max_query_kb=1)
    assert caught.value.cause == "length"
