"""What a page says of its thing: labelled values, names, and links to the same thing elsewhere."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple
from urllib.parse import urlsplit

from mapping.identifiers import identifier
from mapping.relators import RELATORS
from mapping.terms import prefixed
from unimarc.text import fold
from web.context import link_to_uri, snapshot
from web.things import Properties, Thing, Value, first_text, value_of, values
from web.wording import WORDINGS, Wording, phrase, script_name, wording

_MATCHES = ("owl:sameAs", "skos:exactMatch", "skos:closeMatch", "skos:mappingRelation")
# These have a place of their own on the page, or are in the ISBD description.
SHOWN_OTHERWISE = frozenset(
    [
        *_MATCHES,
        *"""rdf:type rdfs:label skos:prefLabel skos:altLabel foaf:primaryTopic lrmer:R2 lrmer:R2i lrmer:R3 lrmer:R3i
        lrmer:R4 lrmer:R4i lrmer:R13 lrmer:E5A1 rdawd:P10223 rdawd:P10328 rdaed:P20315 rdamd:P30335 schema:geo
        schema:datePublished schema:issueNumber schema:volumeNumber schema:pagination schema:pageStart schema:pageEnd
        ul:computed ul:groupedBy ul:heldBy ul:shelfmark ul:physicalDetails ul:areaCode ul:periodCode ul:lastDate
        ul:notBefore ul:notAfter""".split(),  # noqa: SIM905
    ]
)
_SAID_BETTER_BY = {"ul:dates": "rdaad:P50120", "rdamd:P30011": "rdamd:P30111"}
_TRANSCRIBED = "rdamd:"
_AGENCIES = {"isni": "ISNI", "orcid": "ORCID", "viaf": "VIAF", "wikidata": "Wikidata", "idref": "IdRef", "bnf": "BnF"}


def _refinements() -> dict[str, set[str]]:
    found: dict[str, set[str]] = defaultdict(set)
    for relator in RELATORS.values():
        if relator.refinement:
            found[prefixed(relator.link)].add(prefixed(relator.refinement))
    return found | {
        "lrmer:R26": {"rdau:P60316"},
        "lrmer:R26i": {"ul:inSeries"},
        "lrmer:R33": {"rdaao:P50097", "rdawo:P10218"},
    }


_REFINEMENTS = _refinements()


def refinements(predicate: str, present: Iterable[str]) -> list[str]:
    """Those of the predicates that say the same more exactly. The graph has both; a page shows the exact one."""
    if predicate == "lrmer:R1":
        return [each for each in present if each not in (predicate, "lrmer:R12")]
    return [each for each in present if each in _REFINEMENTS.get(predicate, ())]


def _is_shown_otherwise(predicate: str, properties: Properties) -> bool:
    if predicate not in WORDINGS and predicate.startswith(_TRANSCRIBED):
        return True
    return predicate in SHOWN_OTHERWISE or _SAID_BETTER_BY.get(predicate) in properties


class Fact(NamedTuple):
    wording: Wording
    values: list[Value]


class Facts:
    def __init__(self) -> None:
        self._values: dict[Wording, dict[tuple[str, str], Value]] = defaultdict(dict)

    def add(self, term: str, found: Iterable[Value]) -> None:
        for value in found:
            self._values[wording(term)].setdefault((value.text.casefold(), value.href), value)

    def add_properties(self, properties: Properties, only: Collection[str] | None = None) -> None:
        for predicate, terms in properties.items():
            wanted = only is None or predicate in only or wording(predicate).group in only
            if wanted and not _is_shown_otherwise(predicate, properties):
                exact = {term for each in refinements(predicate, properties) for term in properties[each]}
                self.add(predicate, filter(None, (value_of(term) for term in terms if term not in exact)))

    def of(self, *groups: str) -> list[Fact]:
        return [
            Fact(name, sorted(found.values(), key=lambda value: fold(value.text)))
            for name, found in sorted(self._values.items())
            if not groups or name.group in groups
        ]

    def links(self) -> set[str]:
        return {href for found in self._values.values() for _, href in found}


def facts_of(properties: Properties, only: Collection[str] | None = None) -> Facts:
    """`only` names predicates, or groups of terms.tsv."""
    facts = Facts()
    facts.add_properties(properties, only)
    return facts


class Name(NamedTuple):
    fragment: str
    value: Value
    remarks: list[str]


def names(thing: Thing) -> list[Name]:
    """Its nomens, the authorized one first; and any other name that has no nomen."""
    found = []
    for fragment, nomen in thing.parts("lrmer:R13"):
        kinds = [each.text for each in values(nomen, "lrmer:E9A1")]
        script = first_text(nomen, "lrmer:E9A8")
        remarks = [phrase(kind) for kind in kinds if kind != "variant"]
        remarks += [each.text for each in values(nomen, "lrmer:E9A7")]
        remarks += [script_name(script)] if script not in ("", "Latn") else []
        found += [("authorized" not in kinds, Name(fragment, each, remarks)) for each in values(nomen, "lrmer:E9A2")]
    known = {name.value.text for _, name in found}
    found += [(True, Name("", each, [])) for each in values(thing.about, "skos:altLabel") if each.text not in known]
    return [name for _, name in sorted(found, key=lambda pair: (pair[0], fold(pair[1].value.text)))]


def elsewhere(thing: Thing) -> list[tuple[str, Value]]:
    """Each agency that has the same thing, and its number there."""
    found = []
    for iri in (term[1:-1] for predicate in _MATCHES for term in thing.about.get(predicate, ()) if term[0] == "<"):
        if snapshot().by_uri(iri) or not (href := link_to_uri(iri)):
            continue
        if known := identifier(iri):
            number = " ".join(re.findall("....", known.value)) if known.scheme == "isni" else known.value
            found.append((_AGENCIES.get(known.scheme, known.scheme.title()), Value(number, href)))
        else:
            found.append((urlsplit(iri).netloc, Value(iri.rstrip("/").rpartition("/")[2], href)))
    return sorted(found, key=lambda pair: (pair[0] != "ISNI", pair))


class Item(NamedTuple):
    fragment: str
    holder: str
    location: str
    shelfmark: str
    facts: list[Fact]


def items(thing: Thing) -> list[Item]:
    found = [
        Item(
            fragment,
            first_text(item, "ul:heldBy"),
            first_text(item, "lrmer:E5A1"),
            first_text(item, "ul:shelfmark"),
            facts_of(item).of(),
        )
        for fragment, item in thing.parts("lrmer:R4")
    ]
    return sorted(found, key=lambda item: (item.holder, item.location, item.shelfmark))
