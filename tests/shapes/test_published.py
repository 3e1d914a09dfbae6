import pytest
from pyoxigraph import RdfFormat, Store

from shapes.options import ValidationOptions
from shapes.published import check_graph
from shapes.sources import StoredTriples

HEAD = """@prefix : <https://example.org/> . @prefix lrm: <http://iflastandards.info/ns/lrm/lrmer/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
:w a lrm:E2 ; rdfs:label "W" ; lrm:R2 :e ; lrm:R5 :p ; lrm:R12 :c .
:e a lrm:E3 ; rdfs:label "E" ; lrm:R2i :w ; lrm:R3 :m .
:m a lrm:E4 ; rdfs:label "M" ; lrm:R3i :e ; lrm:R4 :i .
:i a lrm:E5 ; rdfs:label "I" ; lrm:R4i :m .
:p a lrm:E7 ; rdfs:label "P"@lt ; lrm:R13 :n ; owl:sameAs <https://isni.org/isni/0000000121032683> .
:n a lrm:E9 ; lrm:E9A2 "P" .
:c a skos:Concept ; rdfs:label "C" .
:document foaf:primaryTopic :m .
"""
FAULTS = {
    "": set(),
    ":p a lrm:E8 .": {"disjoint"},
    ':w rdfs:label "Again" . :x a lrm:E10 .': {"label"},
    '[] a lrm:E7 ; rdfs:label "Q" .': {"named"},
    ":document foaf:primaryTopic :e .": {"topic"},
    ':n lrm:E9A2 "Q" .': {"nomen-string"},
    ":p owl:sameAs <https://isni.org/isni/0000000121032684> .": {"isni"},
    ':x a lrm:E3 ; rdfs:label "X" . :w lrm:R2 :x .': {"R2-inverse", "no-work"},
    ':x a lrm:E2 ; rdfs:label "X" ; lrm:R2 :e . :e lrm:R2i :x .': {"one-work"},
    ":w lrm:R3 :p .": {"R3", "R3-inverse", "expression"},
    ':x a lrm:E5 ; rdfs:label "X" .': {"exemplar"},
    ":m lrm:R5 :c .": {"work", "agent"},
    ":p lrm:R13 :c .": {"nomen"},
    ":c skos:broader :p .": {"concept"},
}


def found(turtle, **options):
    store = Store()
    store.load(HEAD + turtle, RdfFormat.TURTLE)
    return sorted(check_graph(StoredTriples(store), ValidationOptions(**options)), key=str)


@pytest.mark.parametrize("turtle", FAULTS)
def test_the_graph_shapes(turtle):
    assert {finding.rule.removeprefix("graph-") for _, finding in found(turtle)} == FAULTS[turtle]


def test_both_engines_agree():
    turtle = " ".join(each for each in FAULTS if "[]" not in each)
    assert found(turtle) == found(turtle, engine="pyshacl") != []


def test_a_librarys_own_shapes_apply_to_the_graph(tmp_path):
    (tmp_path / "own.ttl").write_text("""@prefix sh: <http://www.w3.org/ns/shacl#> .
        <#english> sh:targetClass <http://iflastandards.info/ns/lrm/lrmer/E7> ;
            sh:path <http://www.w3.org/2000/01/rdf-schema#label> ; sh:languageIn ( "en" ) .""")
    ((uri, finding),) = found("", shapes=(str(tmp_path / "own.ttl"),))
    assert (uri, finding.rule) == ("https://example.org/p", "english")
