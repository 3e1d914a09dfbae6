"""Reading N-Triples as the site stores them, one line a statement, and naming the terms of any view."""

import json
from functools import cache
from typing import NamedTuple

from mapping import terms

PREFIXES = {
    **terms.PREFIXES,
    "bf": "http://id.loc.gov/ontologies/bibframe/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcat": "http://www.w3.org/ns/dcat#",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "frad": "http://iflastandards.info/ns/fr/frad/",
    "frbrer": "http://iflastandards.info/ns/fr/frbr/frbrer/",
    "hydra": "http://www.w3.org/ns/hydra/core#",
    "ore": "http://www.openarchives.org/ore/terms/",
    "sd": "http://www.w3.org/ns/sparql-service-description#",
    "spdx": "http://spdx.org/rdf/terms#",
    "vann": "http://purl.org/vocab/vann/",
    "void": "http://rdfs.org/ns/void#",
}

Subjects = dict[str, dict[str, list[str]]]
"""The objects of each subject and predicate, all as N-Triples terms."""


class Literal(NamedTuple):
    text: str
    language: str = ""
    datatype: str = ""


@cache
def iri(name: str) -> str:
    """The N-Triples term for a prefixed name."""
    prefix, local_name = name.split(":")
    return f"<{PREFIXES[prefix]}{local_name}>"


def by_subject(triples: bytes) -> Subjects:
    subjects: Subjects = {}
    last = ""
    for line in triples.decode().split("\n")[:-1]:
        subject, predicate, value = line[:-2].split(" ", 2)
        if subject != last:
            last, properties = subject, subjects.setdefault(subject, {})
        if predicate in properties:
            properties[predicate].append(value)
        else:
            properties[predicate] = [value]
    return subjects


def read_literal(term: str) -> Literal:
    end = term.rindex('"')
    text, rest = term[1:end], term[end + 1 :]
    if "\\" in text:
        text = json.loads(term[: end + 1], strict=False)  # canonical N-Triples escapes as JSON does
    return Literal(text, rest[1:]) if rest[:1] == "@" else Literal(text, "", rest[3:-1])
