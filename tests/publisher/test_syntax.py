import io
import json

import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st

from publisher import syntax
from publisher.syntax import serialize
from tests.aggregation import triples

BASE = "https://data.example.org/"
XSD = "http://www.w3.org/2001/XMLSchema#"
DOCUMENT = f"""<{BASE}bib/1#about> <http://rdaregistry.info/Elements/m/datatype/P30011> "1897"^^<{XSD}gYear> .
<{BASE}bib/1#about> <{BASE}ns#shelfmark> "a \\"b\\" \\\\ c\\"^^<http://schema.org/x> ." .
<{BASE}bib/1#about> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://iflastandards.info/ns/lrm/lrmer/E4> .
<{BASE}bib/1#about> <http://www.w3.org/2000/01/rdf-schema#label> "Žemė\u2028<&>"@lt .
<{BASE}bib/1> <http://www.w3.org/2000/01/rdf-schema#seeAlso> <http://schema.org/docs/full.html> .
<{BASE}bib/1> <http://www.w3.org/2000/01/rdf-schema#seeAlso> <http://xmlns.com/foaf/0.1/> .
""".encode()


@pytest.mark.parametrize(("suffix", "name"), [("ttl", "turtle"), ("rdf", "xml"), ("jsonld", "json-ld")])
def test_rdflib_reads_the_same_graph(suffix, name):
    read = rdflib.Graph().parse(data=serialize(DOCUMENT, suffix, BASE), format=name)
    assert triples(read.serialize(format="nt")) == triples(DOCUMENT)


def test_turtle_opens_with_type_and_label_and_declares_only_what_it_uses():
    text = serialize(DOCUMENT, "ttl", BASE).decode()
    assert [line.split()[1] for line in text.split("\n") if line.startswith("@")] == [
        "lrmer:",
        "rdamd:",
        "rdfs:",
        "ul:",
        "xsd:",
    ]
    assert '#about>\n    a lrmer:E4 ;\n    rdfs:label "Ž' in text


def test_json_ld_names_opaque_codes_and_needs_no_network():
    document = json.loads(serialize(DOCUMENT, "jsonld", BASE))
    assert document["@context"]["hasDateOfPublication"] == "rdamd:P30011"
    assert document["@graph"][0]["@type"] == "Manifestation"
    assert document["@graph"][0]["hasDateOfPublication"] == {"@value": "1897", "@type": "xsd:gYear"}


def test_n_quads_put_a_document_in_its_graph():
    quads = list(ox.parse(serialize(DOCUMENT, "nq", BASE, graph=f"{BASE}bib/1"), ox.RdfFormat.N_QUADS))
    assert {quad.graph_name.value for quad in quads} == {f"{BASE}bib/1"}
    assert {quad.triple for quad in quads} == triples(DOCUMENT)


@pytest.mark.parametrize("suffix", syntax.SYNTAXES)
@pytest.mark.parametrize("count", [0, 2])
def test_a_stream_is_one_valid_file(suffix, count):
    documents = [(f"{BASE}bib/{n}", DOCUMENT.replace(b"bib/1", b"bib/%d" % n)) for n in range(count)]
    out = io.BytesIO()
    syntax.write(documents, suffix, BASE, out, prefixes=("lrmer", "rdf"))
    assert triples(out.getvalue(), suffix) == triples(b"".join(body for _, body in documents))


texts = st.text(st.sampled_from('ab "\\\n\r\t\x01\x7f<>&^@.é\u2028\uffff𝄞'), max_size=8)
iris = st.builds(
    lambda namespace, name: ox.NamedNode(namespace + name),
    st.sampled_from(["http://schema.org/", "http://www.w3.org/1999/02/22-rdf-syntax-ns#", f"{BASE}ns#", "urn:x:"]),
    st.sampled_from(["type", "name", "rdf", "a.b", "a.", "1", "", "a/b", "é", "a%20", "a:b", "(a)", "li"]),
)
literals = st.one_of(
    st.builds(ox.Literal, texts),
    st.builds(ox.Literal, texts, language=st.just("sr-latn")),
    st.builds(ox.Literal, texts, datatype=iris),
)


@pytest.mark.parametrize("suffix", ["ttl", "rdf", "jsonld"])
@given(st.lists(st.builds(ox.Triple, iris, iris, iris | literals), max_size=3))
def test_what_a_query_constructs_comes_back_the_same_or_is_refused(suffix, constructed):
    try:
        written = serialize(ox.serialize(constructed, format=ox.RdfFormat.N_TRIPLES), suffix, BASE, vocabulary="schema")
    except ValueError:
        assert suffix == "rdf"
    else:
        assert triples(written, suffix) == set(constructed)
        if suffix == "rdf":
            rdflib.Graph().parse(data=written, format="xml")


@pytest.mark.parametrize("suffix", ["ttl", "rdf", "jsonld"])
def test_blank_nodes_stay_joined(suffix):
    written = serialize(b'_:a <urn:x:p> _:b .\n_:b <urn:x:q> "1" .\n', suffix, BASE)
    first, second = sorted(triples(written, suffix), key=lambda triple: triple.predicate.value)
    assert isinstance(first.object, ox.BlankNode)
    assert first.object == second.subject != first.subject
