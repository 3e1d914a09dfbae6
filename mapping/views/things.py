"""Walking the site's graph from one document to the next, and collecting what a view says."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from hashlib import blake2b

from mapping.entities import ENTITIES
from mapping.terms import BASE, LABEL, TYPE
from mapping.views.statements import Subjects, by_subject, iri, read_literal

_KINDS = {entity.classes[-1]: kind for kind, entity in ENTITIES.items()}
_DOCUMENTS_KEPT = 2000


class Graph:
    """`fetch` gives the N-Triples of the document at a URI, or nothing if the site has none there."""

    def __init__(self, base: str, fetch: Callable[[str], bytes]) -> None:
        self.base = base
        self._document = lru_cache(_DOCUMENTS_KEPT)(lambda uri: by_subject(fetch(uri)))

    def thing(self, term: str) -> "Thing | None":
        properties = self._document(term[1:-1].partition("#")[0]).get(term) if term[0] == "<" else None
        return Thing(self, term, properties) if properties else None


class Thing:
    """A subject that the site describes. Values are N-Triples terms."""

    def __init__(self, graph: Graph, term: str, properties: dict[str, list[str]]) -> None:
        self.graph = graph
        self.term = term
        self.properties = properties

    @property
    def kind(self) -> str:
        return next((_KINDS[each] for each in self.values(TYPE) if each in _KINDS), "")

    @property
    def document(self) -> str:
        return self.term[1:-1].partition("#")[0]

    @property
    def label(self) -> str:
        return self.properties[LABEL][0]

    def values(self, *predicates: str) -> list[str]:
        base = self.graph.base
        return [value for each in predicates for value in self.properties.get(each.replace(BASE, base), ())]

    def literals(self, *predicates: str) -> list[str]:
        return [value for value in self.values(*predicates) if value[0] == '"']

    def texts(self, *predicates: str) -> list[str]:
        return [read_literal(value).text for value in self.literals(*predicates)]

    def typed(self, *predicates: str) -> list[str]:
        """Dates and numbers, without the source text that is kept beside them."""
        return [value for value in self.literals(*predicates) if value[-1] == ">"]

    def links(self, *predicates: str) -> list[str]:
        return [value for value in self.values(*predicates) if value[0] == "<"]

    def things(self, *predicates: str) -> list["Thing"]:
        return onward([self], *predicates)

    def part(self, name: str, *identity: str) -> str:
        """A further fragment of the document, for a vocabulary that needs a node where the graph has none."""
        digest = blake2b("\n".join((self.term, *identity)).encode(), digest_size=5).hexdigest()
        return f"<{self.document}#{name}-{digest}>"


def onward(things: Iterable[Thing], *predicates: str) -> list[Thing]:
    """What the predicates lead to from any of the things, each once."""
    targets = {value: thing.graph for thing in things for value in thing.links(*predicates)}
    return [found for value, graph in targets.items() if (found := graph.thing(value))]


def plain(values: Iterable[str]) -> list[str]:
    """Literals without their language or datatype."""
    return [value[: value.rindex('"') + 1] for value in values]


class Restatement:
    """The statements of a view, in the order in which they were made, and the other things that they name."""

    def __init__(self) -> None:
        self.subjects: Subjects = {}
        self.mentioned: dict[str, Thing] = {}

    def add(self, subject: str, name: str, values: Iterable[str]) -> None:
        if values := list(values):
            properties, predicate = self.subjects.setdefault(subject, {}), iri(name)
            properties[predicate] = list(dict.fromkeys((*properties.get(predicate, ()), *values)))

    def is_a(self, subject: str, *names: str) -> None:
        self.add(subject, "rdf:type", map(iri, names))

    def link(self, subject: str, name: str, things: Iterable[Thing]) -> None:
        named = {thing.term: thing for thing in things}
        self.add(subject, name, named)
        self.mentioned |= named

    def introduce_mentioned(self, introduce: Callable[[Thing, "Restatement"], None]) -> None:
        while self.mentioned:
            waiting, self.mentioned = self.mentioned, {}
            for thing in waiting.values():
                if thing.term not in self.subjects:
                    introduce(thing, self)

    def triples(self) -> bytes:
        return "".join(
            f"{subject} {predicate} {value} .\n"
            for subject, properties in self.subjects.items()
            for predicate, values in properties.items()
            for value in values
        ).encode()
