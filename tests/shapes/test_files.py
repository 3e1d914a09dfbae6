import os
import re

from pyoxigraph import BlankNode

from shapes.compiled import uncovered
from shapes.compiler import Compiler, targets
from shapes.fallback import PyshaclEngine
from shapes.files import FOLDER, GRAPH, PROFILES, SHIPPED, record_shapes
from shapes.generate import generated
from shapes.graph import Graph, read_turtle
from shapes.loading import load_shapes
from shapes.sources import GraphSource
from shapes.terms import CODE, RDF, RULE, SH, text_of


def test_the_generated_shapes_follow_the_definitions():
    for name, text in generated().items():
        assert (FOLDER / name).read_text(encoding="utf-8") == text, "run: python -m shapes.generate"


def test_every_file_is_listed():
    assert {path.name for path in FOLDER.iterdir()} == set(SHIPPED)


def test_every_shipped_shape_compiles():
    shapes, _ = load_shapes(record_shapes(PROFILES), ())
    roots = targets(shapes)
    assert len(roots) > 1000
    assert uncovered(shapes, roots, roots) == []
    shapes, _ = load_shapes([FOLDER / "codes.ttl", GRAPH], ())
    assert all(map(Compiler(shapes, GraphSource(Graph())).covers, targets(shapes)))


def test_every_name_that_is_used_is_defined_once():
    shapes, _ = load_shapes([FOLDER / name for name in SHIPPED], ())
    rules = [node for node in shapes.nodes if text_of(node).startswith(RULE)]
    assert [rule for rule in rules if len(shapes.objects(rule, SH + "message")) != 1] == []
    assert {value for _, _, value in shapes if text_of(value).startswith((RULE, CODE))} <= shapes.nodes.keys()


def test_patterns_use_nothing_that_xpath_lacks():
    shapes, _ = load_shapes([FOLDER / name for name in SHIPPED], ())
    assert [pattern for _, pattern in shapes.pairs(SH + "pattern") if re.search(r"\(\?|\\[AZbB]", pattern)] == []


def sample(shapes):
    """Enough shapes to have a node of every form. Names, texts and numbers are all alike to shacl-shacl."""

    def kind(term):
        inner = frozenset(shapes.predicates(term)) & {SH + "path", RDF + "first"}
        return type(term), getattr(term, "datatype", None), inner

    def form(node):
        found = [(key, values) for key, values in shapes.nodes[node].items() if key.startswith(SH)]
        return frozenset(
            (key, "target" in key or len(values) > 1, frozenset(map(kind, values))) for key, values in found
        )

    chosen, seen = set(), set()
    for nodes in sorted((shapes.reachable([root]) for root in targets(shapes)), key=len):
        if new := set(map(form, nodes)) - seen:
            chosen, seen = chosen | nodes, seen | new
    return chosen


def test_the_shapes_conform_to_shacl_shacl(shared):
    shapes, _ = load_shapes([FOLDER / name for name in SHIPPED], ())
    chosen = shapes.nodes if os.environ.get("UNILOD_TEST_SCALE") else sample(shapes)
    rules = Graph(read_turtle(shared / "vocab/web/shacl-shacl.ttl"))
    engine = PyshaclEngine(rules, targets(rules), "shacl-shacl")
    assert engine.faults(triple for triple in shapes if triple[0] in chosen) == []
    assert engine.faults([(BlankNode(), SH + "minCount", "one")])
