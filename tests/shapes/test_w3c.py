"""The core tests of the W3C's SHACL suite, run on the compiler. Those that it leaves to pySHACL are listed.

It leaves all of the suite's sparql folder: it claims no SPARQL but the four queries for check digits.
"""

from collections import Counter
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from pyoxigraph import BlankNode

from shapes.compiler import Compiler, targets
from shapes.graph import Graph, read_turtle
from shapes.options import ValidationOptions
from shapes.published import graph_faults
from shapes.sources import GraphSource
from shapes.terms import SH, local_name

MANIFEST = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
TEST = "http://www.w3.org/ns/shacl-test#"

LEFT_TO_PYSHACL = {
    "datatypes other than text, whose lexical forms would need checking; a record holds only text": """
        complex/shacl-shacl misc/deactivated-002 misc/message-001 misc/severity-001 misc/severity-002 node/datatype-001
        property/datatype-001 property/datatype-ill-formed property/not-001 property/or-datatypes-001
        targets/targetObjectsOf-001""",
    "comparisons, which need SPARQL's order of numbers and dates": """
        node/maxExclusive-001 node/maxInclusive-001 node/minExclusive-001 node/minInclusive-001 node/minInclusive-002
        node/minInclusive-003 property/maxExclusive-001 property/maxInclusive-001 property/minExclusive-001
        property/minExclusive-002 property/lessThan-001 property/lessThan-002 property/lessThanOrEquals-001""",
    "sh:languageIn; a record's text has no language tags": "node/languageIn-001 property/languageIn-001",
    "sh:qualifiedValueShapesDisjoint, which makes a shape depend on its siblings": """
        node/qualified-001 property/qualifiedMinCountDisjoint-001 property/qualifiedValueShapesDisjoint-001""",
}


def cases(suite):
    for path in sorted(suite.glob("*/*.ttl")):
        graph = Graph(read_turtle(path))
        for test, action in graph.pairs(MANIFEST + "action"):
            files = [
                Path(url2pathname(urlsplit(graph.first(action, TEST + name).value).path))
                for name in ("shapesGraph", "dataGraph")
            ]
            shapes, data = (graph if file == path.resolve() else Graph(read_turtle(file)) for file in files)
            results = graph.objects(graph.first(test, MANIFEST + "result"), SH + "result")
            yield f"{path.parent.name}/{path.stem}", shapes, data, [expected(graph, result) for result in results]


def expected(graph, result):
    shape, focus, value, component = (
        graph.first(result, SH + name) for name in ("sourceShape", "focusNode", "value", "sourceConstraintComponent")
    )
    return comparable(shape, local_name(component.value).removesuffix("ConstraintComponent"), focus, value)


def comparable(shape, parameter, focus, value):
    return parameter.lower(), *("blank" if isinstance(term, BlankNode) else term for term in (shape, focus, value))


@pytest.fixture(scope="module")
def suite(shared):
    covered, left = [], set()
    for case in cases(shared / "suites/shacl/core"):
        name, shapes, data, _ = case
        if all(map(Compiler(shapes, GraphSource(data)).covers, targets(shapes))):
            covered.append(case)
        else:
            left.add(name)
    return covered, left


def test_what_the_compiler_claims_it_gets_right(suite):
    covered, _ = suite
    assert len(covered) > 60
    for name, shapes, data, results in covered:
        faults = graph_faults(shapes, data, ValidationOptions())
        assert Counter(comparable(*fault[:4]) for fault in faults) == Counter(results), name


def test_what_it_leaves_out_is_listed(suite):
    _, left = suite
    assert left == {name for names in LEFT_TO_PYSHACL.values() for name in names.split()}
