"""Compiles SHACL shapes to Python closures. What it doesn't cover, or finds ill-formed, raises UncoveredError."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from shapes.constraints import ANNOTATIONS, PARAMETERS, SET_CHECKS, VALUE_TESTS, Parameter, SetCheck, Test
from shapes.graph import Graph
from shapes.paths import compile_path, predicates_in
from shapes.sources import Source, UncoveredError
from shapes.terms import OWL, RDFS, SH, TYPE, Step, Term

MAX_DEPTH = 12
EVERYTHING = "*"
"""Among the predicates that a shape reads, if it is closed."""

TARGETS = ("targetClass", "targetObjectsOf", "targetSubjectsOf", "targetNode", "target")
_CLASSES = {NamedNode(RDFS + "Class"), NamedNode(OWL + "Class")}
_SHAPES = {NamedNode(SH + "NodeShape"), NamedNode(SH + "PropertyShape")}


class Fault(NamedTuple):
    """A validation result. `parameter` names the constraint, as `minCount` does; `path` overrides the shape's."""

    shape: Term
    parameter: str
    focus: Term
    value: Term | None = None
    path: str = ""
    message: str = ""


class Shape:
    def __init__(self, term: Term, step: Step | None = None) -> None:
        self.term = term
        self.step = step
        self.tests: list[tuple[str, Test]] = []
        self.checks: list[tuple[str, SetCheck]] = []
        self.properties: list[Shape] = []
        self.reads: set[str] = set()

    def holds(self, node: Term) -> bool:
        values = self.step(node) if self.step else (node,)
        for _, test in self.tests:
            for value in values:
                if not test(value):
                    return False
        for _, check in self.checks:
            if check(node, values):
                return False
        for shape in self.properties:
            for value in values:
                if not shape.holds(value):
                    return False
        return True

    def faults(self, node: Term) -> Iterator[Fault]:
        values = self.step(node) if self.step else (node,)
        for name, test in self.tests:
            yield from (Fault(self.term, name, node, value) for value in values if not test(value))
        for name, check in self.checks:
            yield from (Fault(self.term, name, node, value, path) for value, path in check(node, values))
        for shape in self.properties:
            for value in values:
                yield from shape.faults(value)


class Compiler:
    def __init__(self, shapes: Graph, source: Source) -> None:
        self.shapes = shapes
        self.source = source
        self._compiled: dict[Term, Shape] = {}

    def compile(self, term: Term, depth: int = 0) -> Shape:
        if term not in self._compiled:
            if depth > MAX_DEPTH:
                raise UncoveredError("a recursive shape")
            self._compiled[term] = Shape(term) if is_deactivated(self.shapes, term) else self._shape(term, depth)
        return self._compiled[term]

    def _shape(self, term: Term, depth: int) -> Shape:
        paths = self.shapes.objects(term, SH + "path")
        if isinstance(term, str | Literal) or len(paths) > 1:
            raise UncoveredError("an ill-formed shape")
        shape = Shape(term, compile_path(self.shapes, paths[0], self.source) if paths else None)
        shape.reads.update(predicates_in(self.shapes, paths[0]) if paths else ())

        def nested(inner: Term) -> Shape:
            compiled = self.compile(inner, depth + 1)
            shape.reads |= compiled.reads
            return compiled

        for predicate in self.shapes.predicates(term):
            name = predicate.removeprefix(SH)
            if name != predicate and name not in (*ANNOTATIONS, *PARAMETERS, *TARGETS):
                for value in self.shapes.objects(term, predicate):
                    self._add(shape, name, value, nested)
            elif name == predicate and self._is_parameter(predicate):
                raise UncoveredError("a constraint component of the library's own")
        return shape

    def _add(self, shape: Shape, name: str, value: Term, nested: Callable[[Term], Shape]) -> None:
        parameter = Parameter(self.shapes, self.source, shape.term, name, value, lambda term: nested(term).holds)
        if name == "property":
            if not self.shapes.objects(value, SH + "path"):
                raise UncoveredError("an sh:property with no path")
            shape.properties.append(nested(value))
        elif name in VALUE_TESTS:
            shape.tests.append((name, VALUE_TESTS[name](parameter)))
        elif name in SET_CHECKS:
            shape.checks.append((name, SET_CHECKS[name](parameter)))
        else:
            raise UncoveredError(f"sh:{name}")
        if name in ("equals", "disjoint", "class", "closed"):
            shape.reads.add({"class": TYPE, "closed": EVERYTHING}.get(name) or parameter.iri())

    def _is_parameter(self, predicate: str) -> bool:
        declarations = self.shapes.subjects(SH + "path", NamedNode(predicate))
        return any(self.shapes.subjects(SH + "parameter", each) for each in declarations)


def is_deactivated(shapes: Graph, shape: Term) -> bool:
    return Literal(True) in shapes.objects(shape, SH + "deactivated")


def targets(shapes: Graph) -> dict[Term, Sequence[tuple[str, Term]]]:
    """The active shapes that have targets, each with the kinds and values of its targets."""
    kinds = {SH + kind: kind for kind in TARGETS}
    found: dict[Term, Sequence[tuple[str, Term]]] = {}
    for shape, properties in shapes.nodes.items():
        own = [(kinds[key], value) for key, values in properties.items() if key in kinds for value in values]
        types = properties.get(TYPE)
        if types and _CLASSES.intersection(types) and _SHAPES.intersection(types):
            own.append(("targetClass", shape))
        if own and not is_deactivated(shapes, shape):
            found[shape] = own
    return found
