"""Validates a graph, such as the one that a site publishes."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from msgspec.structs import replace
from pyoxigraph import NamedNode

from shapes.compiler import Compiler, Fault, targets
from shapes.files import FOLDER, GRAPH
from shapes.findings import Finding
from shapes.graph import Graph
from shapes.loading import load_shapes
from shapes.options import ValidationOptions
from shapes.sources import GraphSource, Triples
from shapes.terms import TYPE, Term, text_of
from shapes.wording import Wording


def check_graph(data: Triples, options: ValidationOptions) -> Iterator[tuple[str, Finding]]:
    """Apply the graph shapes and the library's own. Each finding comes with the URI that it is about."""
    shapes, _ = load_shapes([FOLDER / "codes.ttl", GRAPH], options.shapes)
    wording = Wording(shapes, options.silences)
    for fault in graph_faults(shapes, data, options):
        uri = text_of(fault.focus)
        found = (
            f"Found <{text_of(fault.value)}>. "
            if isinstance(fault.value, NamedNode) and fault.value != fault.focus
            else ""
        )
        for finding in wording.findings([fault]):
            yield uri, replace(finding, value=uri, message=found + finding.message)


def graph_faults(shapes: Graph, data: Triples, options: ValidationOptions) -> Iterator[Fault]:
    """What is left to pySHACL needs the whole graph in memory; compiled shapes don't."""
    source = GraphSource(data)
    compiler = Compiler(shapes, source)
    left = []
    for root, own in targets(shapes).items():
        if options.engine == "pyshacl" or not compiler.covers(root) or any(kind == "target" for kind, _ in own):
            left.append(root)
            continue
        shape = compiler.compile(root)
        for node in {node for node in _focus_nodes(source, own) if not shape.holds(node)}:
            yield from shape.faults(node)
    if left:
        from shapes.fallback import PyshaclEngine

        yield from PyshaclEngine(shapes, left, ", ".join(options.shapes) or "unilod").faults(data)


def _focus_nodes(source: GraphSource, own: Sequence[tuple[str, Term]]) -> Iterable[Term]:
    for kind, value in own:
        if kind == "targetNode":
            yield value
        elif kind == "targetClass":
            for each in source.subclasses(value):
                yield from source.triples.subjects(TYPE, each)
        else:
            side = int(kind == "targetObjectsOf")
            yield from (node for node, _ in groupby(pair[side] for pair in source.triples.pairs(text_of(value))))
