"""The kinds of entity, and how each is typed and addressed."""

from typing import Literal, NamedTuple

from mapping.terms import term

EntityKind = Literal["person", "body", "family", "place", "concept", "work", "expression", "manifestation"]


class Entity(NamedTuple):
    classes: tuple[str, ...]
    segment: str  # of the URI of one that has no record


_COLLECTIVE = term("lrmer:E8", "Collective Agent")

ENTITIES: dict[str, Entity] = {
    "person": Entity((term("lrmer:E7", "Person"),), "agent"),
    "body": Entity((_COLLECTIVE, term("rdac:C10005", "corporate body")), "agent"),
    "family": Entity((_COLLECTIVE, term("rdac:C10008", "family")), "agent"),
    "place": Entity((term("lrmer:E10", "Place"),), "place"),
    "concept": Entity((term("skos:Concept", "Concept"),), "concept"),
    "work": Entity((term("lrmer:E2", "Work"),), "work"),
    "expression": Entity((term("lrmer:E3", "Expression"),), "expression"),
    "manifestation": Entity((term("lrmer:E4", "Manifestation"),), ""),
}
