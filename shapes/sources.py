"""What compiled shapes can run on: the views of records, or a graph."""

from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter
from typing import Literal, Protocol, cast

import pyoxigraph as ox

from shapes.terms import SUBCLASS_OF, TYPE, Step, Term, held
from shapes.view import Node, leads_to_fields

Sort = Literal["node", "text", "any"]
"""What some values are known to be before any is seen: nodes of a view, or plain text. Knowing saves a test."""


class UncoveredError(Exception):
    """A shape uses something that the compiler leaves to pySHACL."""


class Source(Protocol):
    def forward(self, predicate: str, of: Sort = "any") -> Step: ...
    def sort(self, predicate: str) -> Sort: ...
    def backward(self, predicate: str) -> Step: ...
    def predicates(self, node: Term) -> Iterable[str]: ...
    def subclasses(self, of: Term) -> frozenset[Term]: ...


class Views:
    """Records. Their views state no subclasses, and are read downwards only."""

    def forward(self, predicate: str, of: Sort = "any") -> Step:
        if of == "node":
            return cast(Step, itemgetter(predicate))
        return lambda node: node[predicate] if isinstance(node, Node) else ()

    def sort(self, predicate: str) -> Sort:
        return "node" if leads_to_fields(predicate) else "any" if predicate == TYPE else "text"

    def backward(self, predicate: str) -> Step:
        raise UncoveredError("sh:inversePath on a record")

    def predicates(self, node: Term) -> Iterable[str]:
        return node.predicates() if isinstance(node, Node) else ()

    def subclasses(self, of: Term) -> frozenset[Term]:
        return frozenset([of])


class Triples(Protocol):
    def __iter__(self) -> Iterator[tuple[Term, str, Term]]: ...
    def objects(self, subject: Term, predicate: str) -> Sequence[Term]: ...
    def subjects(self, predicate: str, value: Term) -> Iterable[Term]: ...
    def pairs(self, predicate: str) -> Iterable[tuple[Term, Term]]: ...
    def predicates(self, subject: Term) -> Iterable[str]: ...


class GraphSource:
    def __init__(self, triples: Triples) -> None:
        self.triples = triples

    def forward(self, predicate: str, of: Sort = "any") -> Step:
        return lambda node: self.triples.objects(node, predicate)

    def sort(self, predicate: str) -> Sort:
        return "any"

    def backward(self, predicate: str) -> Step:
        return lambda node: list(self.triples.subjects(predicate, node))

    def predicates(self, node: Term) -> Iterable[str]:
        return self.triples.predicates(node)

    def subclasses(self, of: Term) -> frozenset[Term]:
        return frozenset(closure(self.backward(SUBCLASS_OF), [of]))


class StoredTriples:
    """The default graph of an Oxigraph store, which may be far larger than memory."""

    def __init__(self, store: ox.Store) -> None:
        self._match = store.quads_for_pattern

    def __iter__(self) -> Iterator[tuple[Term, str, Term]]:
        return ((quad.subject, quad.predicate.value, held(quad.object)) for quad in self._match(None, None, None))

    def objects(self, subject: Term, predicate: str) -> Sequence[Term]:
        if not isinstance(subject, ox.NamedNode | ox.BlankNode):
            return ()
        return [held(quad.object) for quad in self._match(subject, ox.NamedNode(predicate), None)]

    def subjects(self, predicate: str, value: Term) -> Iterable[Term]:
        value = ox.Literal(value) if isinstance(value, str) else value
        assert isinstance(value, ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple)
        return (quad.subject for quad in self._match(None, ox.NamedNode(predicate), value))

    def pairs(self, predicate: str) -> Iterable[tuple[Term, Term]]:
        return ((quad.subject, held(quad.object)) for quad in self._match(None, ox.NamedNode(predicate), None))

    def predicates(self, subject: Term) -> Iterable[str]:
        if not isinstance(subject, ox.NamedNode | ox.BlankNode):
            return ()
        return {quad.predicate.value for quad in self._match(subject, None, None)}


def closure(step: Step, start: Iterable[Term]) -> list[Term]:
    """The nodes at the start, and all that repeating a step reaches from them."""
    found = list(dict.fromkeys(start))
    seen = set(found)
    for node in found:
        new = [value for value in step(node) if value not in seen]
        seen.update(new)
        found += new
    return found
