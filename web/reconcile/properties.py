"""The types and properties that the service offers. Their ids are kept in users' projects, so they never change."""

import re
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from mapping.identifiers import identifier
from mapping.views.statements import read_literal
from publisher import finding, neighbours
from publisher.snapshot import Document
from unimarc.text import fold
from web.context import snapshot
from web.things import Thing, linked

AGENTS = ("person", "body", "family")
_CONTENT = ("work", "manifestation")
_YEAR = re.compile("(?<![0-9])[0-9]{3,4}(?![0-9])")
_DAY = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")


class Type(NamedTuple):
    name: str
    kinds: tuple[str, ...]


TYPES = {
    "person": Type("Person", ("person",)),
    "body": Type("Organization", ("body",)),
    "family": Type("Family", ("family",)),
    "agent": Type("Person, organization or family", AGENTS),
    "work": Type("Work", ("work",)),
    "manifestation": Type("Edition, serial or article", ("manifestation",)),
    "concept": Type("Subject", ("concept",)),
    "place": Type("Place", ("place",)),
}
ALL_KINDS = tuple(dict.fromkeys(kind for each in TYPES.values() for kind in each.kinds))

Value = str | Document


class Subject:
    """An entity, read no further than the properties asked for need."""

    def __init__(self, document: Document) -> None:
        self.document = document

    @cached_property
    def thing(self) -> Thing:
        return Thing(self.document)

    @cached_property
    def works(self) -> list[Document]:
        return neighbours.works_of(snapshot(), self.document) if self.document.kind == "manifestation" else []


Reader = Callable[[Subject], list[Value]]


def _texts(thing: Thing, *predicates: str) -> list[str]:
    terms = [term for predicate in predicates for term in thing.about.get(predicate, ())]
    return [read_literal(term).text if term[0] == '"' else term[1:-1] for term in terms]


def _stated(*predicates: str) -> Reader:
    return lambda subject: [*_texts(subject.thing, *predicates)]


def _linked(predicate: str) -> Reader:
    """An edition has the links of its works."""
    return lambda subject: [
        each for thing in (subject.thing, *map(Thing, subject.works)) for each in linked(thing.about, predicate)
    ]


def _matches(subject: Subject) -> list[str]:
    found = _texts(subject.thing, "owl:sameAs", "skos:exactMatch")
    return [each for each in found if not snapshot().by_uri(each)]


def _number_at(scheme: str) -> Reader:
    return lambda subject: [
        found.value for each in _matches(subject) if (found := identifier(each)) and found.scheme == scheme
    ]


def _standard_number(name: str) -> Reader:
    return lambda subject: [
        each.removeprefix(f"{name} ") for each in _texts(subject.thing, "rdamd:P30004") if each.startswith(f"{name} ")
    ]


def _record_number(subject: Subject) -> list[Value]:
    return [read_literal(term).text for term in subject.thing.record.get("dcterms:identifier", ())]


def _languages(subject: Subject) -> list[Value]:
    things = [subject.thing, *map(Thing, linked(subject.thing.about, "lrmer:R3i"))]
    found = [each for thing in things for each in _texts(thing, "lrmer:E3A6", "lrmer:E6A3", "rdawo:P10353")]
    return [each.rpartition("/")[2] for each in found]


def _same_text(given: str, value: Value) -> bool:
    """All the words given are in the value. An entity is also given by its id or URI."""
    if isinstance(value, Document) and given.partition("#")[0] in (value.key, snapshot().uri(value)):
        return True
    asked = set(fold(given).split())
    return bool(asked) and asked <= set(fold(value if isinstance(value, str) else value.label).split())


def _same_date(given: str, value: Value) -> bool:
    """To the day if both have one, else by the year."""
    days = _DAY.match(given), _DAY.match(str(value))
    if days[0] and days[1]:
        return days[0][0] == days[1][0]
    years = _YEAR.search(given), _YEAR.search(str(value))
    return bool(years[0] and years[1] and int(years[0][0]) == int(years[1][0]))


class Property(NamedTuple):
    name: str
    kinds: tuple[str, ...]
    read: Reader
    same: Callable[[str, Value], bool] | None = _same_text  # None for an identifier, which is looked up
    type: str = ""  # of its values, if they are entities


PROPERTIES = {
    "name": Property("Authorized name or title", ALL_KINDS, _stated("rdfs:label")),
    "variant": Property("Variant name or title", ALL_KINDS, _stated("skos:altLabel")),
    "birth": Property("Date of birth", ("person",), _stated("rdaad:P50121"), _same_date),
    "death": Property("Date of death", ("person",), _stated("rdaad:P50120"), _same_date),
    "birthPlace": Property("Place of birth", ("person",), _stated("rdaad:P50119")),
    "deathPlace": Property("Place of death", ("person",), _stated("rdaad:P50118")),
    "occupation": Property("Occupation", ("person",), _stated("lrmer:E7A1")),
    "creator": Property("Creator", _CONTENT, _linked("lrmer:R5"), type="agent"),
    "subject": Property("Subject", _CONTENT, _linked("lrmer:R12")),
    "work": Property("Work", ("manifestation",), lambda subject: [*subject.works], type="work"),
    "year": Property("Year of publication", ("manifestation",), _stated("rdamd:P30011"), _same_date),
    "publisher": Property("Publisher", ("manifestation",), _stated("rdamd:P30176")),
    "publicationPlace": Property("Place of publication", ("manifestation",), _stated("rdamd:P30088")),
    "language": Property("Language (ISO 639-2/B)", (*AGENTS, *_CONTENT), _languages),
    "broader": Property("Broader term", ("concept",), _linked("skos:broader"), type="concept"),
    "isbn": Property("ISBN", ("manifestation",), _standard_number("ISBN"), None),
    "issn": Property("ISSN", ("manifestation",), _standard_number("ISSN"), None),
    "isni": Property("ISNI", AGENTS, _number_at("isni"), None),
    "viaf": Property("VIAF ID", ALL_KINDS, _number_at("viaf")),
    "wikidata": Property("Wikidata ID", ALL_KINDS, _number_at("wikidata")),
    "sameAs": Property("The same elsewhere (URI)", ALL_KINDS, lambda subject: [*_matches(subject)]),
    "record": Property("Record number", ALL_KINDS, _record_number, None),
    "uri": Property("URI", ALL_KINDS, lambda subject: [f"{snapshot().uri(subject.document)}#about"], None),
}


def identified(name: str, given: str) -> list[Document]:
    """The entities with an identifier. A number of another sort that happens to be written the same doesn't count."""
    found = [each for each in finding.resolve(snapshot(), given) if each.state == "live"]
    if name == "uri":
        return found if "://" in given else []
    read = PROPERTIES[name].read
    if name == "record":
        return [each for each in found if given in read(Subject(each))]
    return [each for each in found if read(Subject(each)) and given not in _record_number(Subject(each))]
