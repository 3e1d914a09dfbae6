"""The Europeana Data Model. Europeana's XML schema fixes the order of the statements, so they are made in it."""

import re
from typing import NamedTuple

from mapping.terms import SAME_AS, literal
from mapping.views import lrm
from mapping.views.editions import AGENTS, Edition
from mapping.views.statements import iri
from mapping.views.things import Restatement, Thing, plain

_TYPES = {
    "text": "TEXT",
    "score": "TEXT",
    "map": "IMAGE",
    "image": "IMAGE",
    "film": "VIDEO",
    "music": "SOUND",
    "sound": "SOUND",
}
_MEDIA_FILE = re.compile(
    r"<\w+://[^/]+/[^?#]*\.(?:pdf|epub|jpe?g|png|gif|tiff?|mp3|wav|ogg|flac|mp4|webm)(?:[?#].*)?>", re.IGNORECASE
)
_RIGHTS = (
    "http://creativecommons.org/licenses/",
    "http://creativecommons.org/publicdomain/",
    "http://rightsstatements.org/vocab/",
)

REFUSALS = {
    "no-provider": "No provider is named. Set publisher, or edm.data_provider, in unilod.toml.",
    "no-rights": "No rights statement is given. Set edm.rights in unilod.toml.",
    "unknown-rights": "edm.rights must be an http (not https) URI of Creative Commons or RightsStatements.org.",
    "no-object": "It has no address of a digital object. Add 856 $u, or set edm.shown_at_page.",
    "no-image": "An image needs the address of its file or of a thumbnail. Add it in 856 $u.",
    "no-type": "It is not plainly one of text, image, sound and video. Check position 6 of the label, and 181.",
    "no-language": "A text needs a language. Add 101 $a.",
    "no-title": "It has neither a title nor a description. Add 200 $a.",
}


class Delivery(NamedTuple):
    data_provider: str
    provider: str
    rights: str
    shown_at_page: bool


def describe(thing: Thing, out: Restatement, delivery: Delivery) -> None:
    _describe_object(Edition(thing), out)
    addresses = thing.links(lrm.ONLINE_AT)
    shown_by = [each for each in addresses if _MEDIA_FILE.fullmatch(each)][:1]
    shown_at = [each for each in addresses if not _MEDIA_FILE.fullmatch(each)][:1]
    if not addresses and delivery.shown_at_page:
        shown_at = [f"<{thing.document}.html>"]
    aggregation = f"<{thing.document}#aggregation>"
    out.is_a(aggregation, "ore:Aggregation")
    for name, values in {
        "aggregatedCHO": [thing.term],
        "dataProvider": [literal(delivery.data_provider)] if delivery.data_provider else [],
        "hasView": [each for each in addresses if each not in shown_at + shown_by],
        "isShownAt": shown_at,
        "isShownBy": shown_by,
        "object": thing.links(lrm.THUMBNAIL)[:1],
        "provider": [literal(delivery.provider)] if delivery.provider else [],
        "rights": [f"<{delivery.rights}>"] if delivery.rights else [],
    }.items():
        out.add(aggregation, f"edm:{name}", values)


def _describe_object(edition: Edition, out: Restatement) -> None:
    thing = edition.manifestation
    term, subjects = thing.term, edition.subjects
    creators, contributors, publishers = edition.responsible()
    out.is_a(term, "edm:ProvidedCHO")
    out.add(term, "dc:title", [edition.title] if thing.literals(lrm.TITLE_PROPER) else [])
    out.link(term, "dc:creator", creators)
    out.link(term, "dc:contributor", contributors)
    out.link(term, "dc:publisher", publishers)
    out.link(term, "dc:subject", [each for each in subjects if each.kind == "concept"])
    out.link(term, "dcterms:spatial", [each for each in subjects if each.kind == "place"])
    for name, values in {
        # Europeana expects a subject that is linked to be a concept.
        "dc:subject": [each.label for each in subjects if each.kind not in ("concept", "place")],
        "dc:publisher": [] if publishers else thing.literals(lrm.PUBLISHER_NAME),
        "dc:description": [*edition.literals(lrm.SUMMARY), *thing.literals(lrm.EDITION, lrm.MANIFESTATION_NOTE)],
        "dc:identifier": thing.literals(lrm.IDENTIFIER),
        "dc:language": [literal(code) for code in edition.languages],
        "dc:rights": thing.literals(lrm.RIGHTS),
        "dc:type": [*([literal(edition.form, "en")] if edition.form else []), *edition.genres],
        "dcterms:alternative": thing.literals(lrm.PARALLEL_TITLE, lrm.VARIANT_TITLE),
        "dcterms:created": plain(thing.typed(lrm.PRODUCTION_DATE)),
        "dcterms:extent": thing.literals(lrm.EXTENT, lrm.DIMENSIONS),
        "dcterms:isPartOf": [*(each.label for each in thing.things(lrm.PART_OF)), *thing.literals(lrm.HOST)],
        "dcterms:issued": plain(thing.typed(lrm.PUBLICATION_DATE)),
        "dcterms:tableOfContents": thing.literals(lrm.CONTENTS),
        "dcterms:temporal": plain(edition.literals(lrm.PERIOD)),
        "edm:realizes": [work.term for work in edition.works],
        "edm:type": [literal(_TYPES[edition.form])] if edition.form in _TYPES else [],
        "owl:sameAs": thing.links(SAME_AS),
    }.items():
        out.add(term, name, values)


def introduce(thing: Thing, out: Restatement) -> None:
    """A contextual entity."""
    term = thing.term
    out.is_a(term, "edm:Agent" if thing.kind in AGENTS else "edm:Place" if thing.kind == "place" else "skos:Concept")
    out.add(term, "skos:prefLabel", [thing.label])
    out.add(term, "skos:altLabel", thing.literals(lrm.ALT_LABEL))
    out.add(term, "edm:begin", plain(thing.typed(lrm.BIRTH_DATE, lrm.ESTABLISHED))[:1])
    out.add(term, "edm:end", plain(thing.typed(lrm.DEATH_DATE, lrm.TERMINATED))[:1])
    out.add(term, "skos:exactMatch" if thing.kind == "concept" else "owl:sameAs", thing.links(SAME_AS, lrm.EXACT_MATCH))


def refusals(out: Restatement) -> list[str]:
    """Why Europeana would refuse what `describe` has made, as keys of `REFUSALS`."""
    provided_object, aggregation, *_ = out.subjects.values()
    stated = provided_object | aggregation

    def lacks(*names: str) -> bool:
        return not any(iri(name) in stated for name in names)

    kind = stated.get(iri("edm:type"))
    faults = {
        "no-provider": lacks("edm:dataProvider"),
        "no-rights": lacks("edm:rights"),
        "unknown-rights": any(not each[1:].startswith(_RIGHTS) for each in stated.get(iri("edm:rights"), ())),
        "no-object": lacks("edm:isShownAt", "edm:isShownBy"),
        "no-image": kind == ['"IMAGE"'] and lacks("edm:isShownBy", "edm:object"),
        "no-type": not kind,
        "no-language": kind == ['"TEXT"'] and lacks("dc:language"),
        "no-title": lacks("dc:title", "dc:description"),
    }
    return [name for name, found in faults.items() if found]
