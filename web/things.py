"""A document's statements, as the pages read them."""

import re
from datetime import date
from typing import NamedTuple

from babel.dates import format_date
from flask_babel import gettext

from mapping.terms import prefixed
from mapping.views.statements import by_subject, read_literal
from publisher.snapshot import Document
from web.context import link, link_to_uri, snapshot
from web.languages import language
from web.wording import phrase, value_name

Properties = dict[str, list[str]]
"""N-Triples objects, by the prefixed name of their predicate."""

_VOCABULARIES = ("http://iflastandards.info/ns/", "http://rdaregistry.info/")
_DAY = re.compile("[1-9][0-9]{3}-[0-9]{2}-[0-9]{2}")
_YEAR = re.compile("-?[0-9]{4}")
_DURATION = re.compile("PT(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+)S)?")


class Value(NamedTuple):
    text: str
    href: str = ""
    language: str = ""


class Thing:
    def __init__(self, document: Document) -> None:
        site = snapshot()
        self.document = document
        self._local = f"<{site.base}ns#"
        self._subjects = by_subject(site.triples(document))
        uri = site.uri(document)
        self.record = self.part(f"<{uri}>")
        self.about = self.part(f"<{uri}#about>") or self.record

    def part(self, subject: str) -> Properties:
        return {self._name(each): values for each, values in self._subjects.get(subject, {}).items()}

    def parts(self, predicate: str) -> list[tuple[str, Properties]]:
        """The fragment and properties of each nomen or item."""
        return [(each[:-1].rpartition("#")[2], self.part(each)) for each in self.about.get(predicate, ())]

    def text(self, *predicates: str) -> str:
        return first_text(self.about, *predicates)

    @property
    def title(self) -> Value:
        return next(iter(values(self.about, "rdfs:label")), Value(self.document.key))

    def _name(self, predicate: str) -> str:
        return f"ul:{predicate[len(self._local) : -1]}" if predicate.startswith(self._local) else prefixed(predicate)


def first_text(properties: Properties, *predicates: str) -> str:
    terms = (term for predicate in predicates for term in properties.get(predicate, ()))
    return next((read_literal(term).text for term in terms if term[0] == '"'), "")


def values(properties: Properties, predicate: str) -> list[Value]:
    return [value for term in properties.get(predicate, ()) if (value := value_of(term))]


def linked(properties: Properties, predicate: str) -> list[Document]:
    """The site's own documents among the objects."""
    found = (snapshot().by_uri(term[1:-1]) for term in properties.get(predicate, ()) if term[0] == "<")
    return [document for document in found if document and document.state == "live"]


def link_to(document: Document) -> Value:
    return Value(document.label or _heading(document), link(document.path))


def _heading(document: Document) -> str:
    """A reference or explanatory record describes no entity, so only its document has a label."""
    return Thing(document).title.text if document.state == "live" else document.key


def value_of(term: str) -> Value | None:
    """Nothing for a vocabulary's code that we have no name for: it would tell a reader nothing."""
    if term[0] == '"':
        text, tag, datatype = read_literal(term)
        return Value(_typed(text, datatype.rpartition("#")[2]) if datatype else text, "", tag)
    iri = term[1:-1]
    if document := snapshot().by_uri(iri):
        return link_to(document)
    if name := value_name(iri):
        return Value(name)
    return None if iri.startswith(_VOCABULARIES) else Value(iri.partition("://")[2] or iri, link_to_uri(iri) or "")


def _typed(text: str, datatype: str) -> str:
    if datatype in ("date", "dateTime") and _DAY.match(text):
        return format_date(date.fromisoformat(text[:10]), "long", "en_GB" if language() == "en" else language())
    if datatype == "duration" and (found := _DURATION.fullmatch(text)):
        return " ".join(
            f"{number} {unit}" for number, unit in zip(found.groups(), ("h", "min", "s"), strict=True) if number
        )
    if datatype in ("gYear", "gYearMonth", "date") and (found := _YEAR.match(text)):
        year = int(found[0])
        if year < 1:  # XML Schema counts 1 BC as the year 0
            return str(gettext("%(year)s BC", year=1 - year))
        return text.lstrip("0") if datatype == "gYear" else text
    return phrase(text)
