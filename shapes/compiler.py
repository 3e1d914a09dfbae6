"""Compiles SHACL shapes to Python closures. What it doesn't cover, or finds ill-formed, raises UncoveredError."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from shapes.constraints import ANNOTATIONS, PARAMETERS, SET_CHECKS, VALUE_TESTS, Parameter, SetCheck, Test
from shapes.graph import Graph
from shapes.paths import EVERYTHING, compile_path, first_steps, predicates_in
from shapes.sources import Sort, Source, UncoveredError
from shapes.terms import ABOUT, OWL, RDFS, SH, TYPE, Step, Term, text_of

MAX_DEPTH = 12
TARGETS = ("targetClass", "targetObjectsOf", "targetSubjectsOf", "targetNode", "target")
_NO_CONSTRAINT = {*ANNOTATIONS, *PARAMETERS, *TARGETS}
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
    def __init__(self, term: Term, step: Step | None = None, predicate: str = "") -> None:
        self.term = term
        self.step = step
        self.predicate = predicate
        """The path, if it is a single predicate."""
        self.tests: list[tuple[str, Test]] = []
        self.checks: list[tuple[str, SetCheck]] = []
        self.properties: list[Shape] = []
        self.reads: set[str] = set()
        """The predicates that the shape may ask of the focus node itself."""

    @cached_property
    def holds(self) -> Test:
        """Whether a node conforms. Most shapes have one constraint, and get a function with no loop."""
        step, checks = self.step, [check for _, check in self.checks]
        tests = [test for _, test in self.tests] + [shape.holds for shape in self.properties]
        if len(tests) == 1 and not checks:
            (test,) = tests
            return (lambda node: all(map(test, step(node)))) if step else test
        if len(checks) == 1 and not tests and step:
            (check,) = checks
            return lambda node: not check(node, step(node))

        def holds(node: Term) -> bool:
            values = step(node) if step else (node,)
            return all(all(map(each, values)) for each in tests) and not any(each(node, values) for each in checks)

        return holds

    @property
    def only_requires_a_value(self) -> bool:
        """Whether any one value satisfies it, whatever that is."""
        if not self.predicate or self.tests or self.properties:
            return False
        return all(name == "minCount" and not check(None, ("",)) for name, check in self.checks)

    def faults(self, node: Term) -> list[Fault]:
        values = self.step(node) if self.step else (node,)
        found = [
            Fault(self.term, name, node, value) for name, test in self.tests for value in values if not test(value)
        ]
        for name, check in self.checks:
            found += [Fault(self.term, name, node, value, path) for value, path in check(node, values)]
        for shape in self.properties:
            found += [fault for value in values for fault in shape.faults(value)]
        return found


class Compiler:
    def __init__(self, shapes: Graph, source: Source) -> None:
        self.shapes = shapes
        self.source = source
        self._own_parameters = {text_of(shapes.first(each, SH + "path")) for _, each in shapes.pairs(SH + "parameter")}
        self._compiled: dict[tuple[Term, Sort], Shape] = {}

    def covers(self, term: Term) -> bool:
        try:
            self.compile(term)
        except UncoveredError:
            return False
        return True

    def compile(self, term: Term, focus: Sort = "any", depth: int = 0) -> Shape:
        if (term, focus) not in self._compiled:
            if depth > MAX_DEPTH:
                raise UncoveredError("a recursive shape")
            shape = Shape(term) if is_deactivated(self.shapes, term) else self._shape(term, focus, depth)
            self._compiled[term, focus] = shape
        return self._compiled[term, focus]

    def _shape(self, term: Term, focus: Sort, depth: int) -> Shape:
        shape, sort = self._empty_shape(term, focus)
        for about in self.shapes.objects(term, ABOUT):
            shape.reads.update(predicates_in(self.shapes, about))

        def nested(inner: Term) -> Shape:
            compiled = self.compile(inner, sort, depth + 1)
            if shape.step is None:
                shape.reads |= compiled.reads
            return compiled

        for predicate in self.shapes.predicates(term):
            name = predicate.removeprefix(SH)
            if predicate in self._own_parameters:
                raise UncoveredError("a constraint component of the library's own")
            if name != predicate and name not in _NO_CONSTRAINT:
                for value in self.shapes.objects(term, predicate):
                    parameter = Parameter(self.shapes, self.source, term, name, value, sort, lambda t: nested(t).holds)
                    self._add(shape, parameter, nested)
        return shape

    def _empty_shape(self, term: Term, focus: Sort) -> tuple[Shape, Sort]:
        """A shape with its path alone, and the sort of its values."""
        paths = self.shapes.objects(term, SH + "path")
        if isinstance(term, str | Literal) or len(paths) > 1:
            raise UncoveredError("an ill-formed shape")
        if not paths:
            return Shape(term), focus
        (path,) = paths
        sort: Sort = "any"
        if isinstance(path, NamedNode):
            step, sort = self.source.forward(path.value, focus), self.source.sort(path.value)
        else:
            step = compile_path(self.shapes, path, self.source)
        shape = Shape(term, step, path.value if isinstance(path, NamedNode) else "")
        shape.reads.update(first_steps(self.shapes, path))
        return shape, sort

    def _add(self, shape: Shape, parameter: Parameter, nested: Callable[[Term], Shape]) -> None:
        name = parameter.name
        if name == "property":
            if not self.shapes.objects(parameter.value, SH + "path"):
                raise parameter.ill_formed()
            shape.properties.append(nested(parameter.value))
        elif name in VALUE_TESTS:
            shape.tests.append((name, VALUE_TESTS[name](parameter)))
        elif name in SET_CHECKS:
            shape.checks.append((name, SET_CHECKS[name](parameter)))
        else:
            raise UncoveredError(f"sh:{name}")
        if name in ("equals", "disjoint", "class", "closed"):
            shape.reads.add({"class": TYPE, "closed": EVERYTHING}.get(name) or parameter.iri())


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
