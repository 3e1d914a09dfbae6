"""A small RDF graph in memory, which is how shapes are held."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

import pyoxigraph as ox

from shapes.terms import RDF, Term, held
from unimarc.errors import UnilodError

NIL = ox.NamedNode(RDF + "nil")
MAX_FILE_BYTES = 20_000_000


class ShapesError(UnilodError):
    """A shapes file can't be read or used."""


class Graph:
    def __init__(self, triples: Iterable[tuple[Term, str, Term]] = ()) -> None:
        self.nodes: dict[Term, dict[str, list[Term]]] = {}
        self.add(triples)

    def add(self, triples: Iterable[tuple[Term, str, Term]]) -> None:
        self.__dict__.pop("_incoming", None)
        for subject, predicate, value in triples:
            values = self.nodes.setdefault(subject, {}).setdefault(predicate, [])
            if value not in values:
                values.append(value)

    def __iter__(self) -> Iterator[tuple[Term, str, Term]]:
        for subject, properties in self.nodes.items():
            for predicate, values in properties.items():
                for value in values:
                    yield subject, predicate, value

    def objects(self, subject: Term, predicate: str) -> Sequence[Term]:
        return self.nodes.get(subject, {}).get(predicate, ())

    def first(self, subject: Term, predicate: str) -> Term | None:
        return next(iter(self.objects(subject, predicate)), None)

    def predicates(self, subject: Term) -> Iterable[str]:
        return self.nodes.get(subject, ())

    def subjects(self, predicate: str, value: Term) -> Sequence[Term]:
        return self._incoming.get((predicate, value), ())

    def pairs(self, predicate: str) -> Iterator[tuple[Term, Term]]:
        return ((subject, value) for subject in self.nodes for value in self.objects(subject, predicate))

    def members(self, head: Term) -> list[Term] | None:
        """The members of an RDF list, or None if this is not one."""
        members: list[Term] = []
        while head != NIL:
            first, rest = self.objects(head, RDF + "first"), self.objects(head, RDF + "rest")
            if len(first) != 1 or len(rest) != 1 or len(members) > len(self.nodes):
                return None
            members.append(first[0])
            head = rest[0]
        return members

    def reachable(self, roots: Iterable[Term]) -> set[Term]:
        found, waiting = set(), list(roots)
        while waiting:
            node = waiting.pop()
            if node not in found and node in self.nodes:
                found.add(node)
                waiting.extend(value for values in self.nodes[node].values() for value in values)
        return found

    def leading_to(self, ends: Iterable[Term]) -> set[Term]:
        """These nodes, and those from which one of them can be reached."""
        found, size = set(ends), 0
        while len(found) > size:
            size = len(found)
            found.update([subject for subject, _, value in self if value in found])
        return found

    @cached_property
    def _incoming(self) -> dict[tuple[str, Term], list[Term]]:
        incoming: dict[tuple[str, Term], list[Term]] = {}
        for subject, predicate, value in self:
            incoming.setdefault((predicate, value), []).append(subject)
        return incoming


def read_turtle(path: Path) -> list[tuple[Term, str, Term]]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise ShapesError(f"{path}: a shapes file may be {MAX_FILE_BYTES // 10**6} MB at most; split it.")
        quads = ox.parse(
            data.removeprefix(b"\xef\xbb\xbf"),
            ox.RdfFormat.TURTLE,
            base_iri=path.resolve().as_uri(),
            rename_blank_nodes=True,
        )
        return [(quad.subject, quad.predicate.value, held(quad.object)) for quad in quads]
    except OSError as error:
        raise ShapesError(f"{path}: the shapes file can't be read ({error.strerror}); check its name.") from error
    except SyntaxError as error:
        raise ShapesError(f"{path}: the shapes file is not valid Turtle ({error.msg}); correct it.") from error
