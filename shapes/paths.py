"""Compiles SHACL property paths."""

from collections.abc import Sequence

from pyoxigraph import NamedNode

from shapes.graph import Graph
from shapes.sources import Source, UncoveredError, closure
from shapes.terms import SH, Step, Term

MAX_DEPTH = 12
EVERYTHING = "*"
"""Stands for any predicate at all."""


def compile_path(shapes: Graph, path: Term, source: Source, inverse: bool = False, depth: int = 0) -> Step:
    if isinstance(path, NamedNode):
        return source.backward(path.value) if inverse else source.forward(path.value)
    if depth > MAX_DEPTH:
        raise UncoveredError("a path that is nested too deeply")

    def part(inner: Term, flip: bool = False) -> Step:
        return compile_path(shapes, inner, source, inverse != flip, depth + 1)

    if members := shapes.members(path):
        return _sequence([part(each) for each in (members[::-1] if inverse else members)])
    for operator in shapes.predicates(path):
        inner = shapes.first(path, operator)
        name = operator.removeprefix(SH)
        if name == "inversePath":
            return part(inner, flip=True)
        if name == "alternativePath" and (members := shapes.members(inner)):
            return _alternative([part(each) for each in members])
        if name in ("zeroOrOnePath", "zeroOrMorePath", "oneOrMorePath"):
            return _repeated(name, part(inner))
    raise UncoveredError("an ill-formed path")


def _sequence(steps: list[Step]) -> Step:
    def follow(node: Term) -> Sequence[Term]:
        nodes: Sequence[Term] = (node,)
        for step in steps:
            nodes = step(nodes[0]) if len(nodes) == 1 else list({each: 0 for at in nodes for each in step(at)})
        return nodes

    return follow


def _alternative(steps: list[Step]) -> Step:
    return lambda node: list({value: 0 for step in steps for value in step(node)})


def _repeated(operator: str, step: Step) -> Step:
    if operator == "zeroOrOnePath":
        return _alternative([lambda node: (node,), step])
    if operator == "zeroOrMorePath":
        return lambda node: closure(step, [node])
    return lambda node: closure(step, step(node))


def first_steps(shapes: Graph, path: Term) -> set[str]:
    """The predicates that a well-formed path may ask of the node where it starts."""
    if isinstance(path, NamedNode):
        return {path.value}
    if members := shapes.members(path):
        return first_steps(shapes, members[0])
    if choices := shapes.members(shapes.first(path, SH + "alternativePath")):
        return {predicate for choice in choices for predicate in first_steps(shapes, choice)}
    # It may lead back to the start, where anything may be asked next.
    return {EVERYTHING}


def predicates_in(shapes: Graph, path: Term, depth: int = 0) -> list[str]:
    """The predicates that a path names, in the order written."""
    if isinstance(path, NamedNode):
        return [path.value]
    if depth > MAX_DEPTH:
        return []
    parts = shapes.members(path) or [shapes.first(path, operator) for operator in shapes.predicates(path)]
    return [predicate for part in parts for predicate in predicates_in(shapes, part, depth + 1)]
