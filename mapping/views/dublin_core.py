"""Simple Dublin Core: the fifteen elements, with text for every value."""

from mapping.terms import LABEL, SAME_AS, literal
from mapping.views import lrm
from mapping.views.editions import Edition, credits, language_codes, numbers
from mapping.views.things import Restatement, Thing, plain

# The DCMI Type Vocabulary, which counts maps and musical notation as images.
_TYPES = {
    "text": "Text",
    "score": "Image",
    "map": "Image",
    "film": "MovingImage",
    "music": "Sound",
    "sound": "Sound",
    "image": "StillImage",
    "object": "PhysicalObject",
    "data": "Dataset",
    "program": "Software",
}


def describe(thing: Thing, out: Restatement) -> None:
    elements = _of_edition(Edition(thing)) if thing.kind == "manifestation" else _of_entity(thing)
    elements["identifier"][:0] = _as_text([thing.term, *thing.links(SAME_AS, lrm.EXACT_MATCH, lrm.ONLINE_AT)])
    for name, values in elements.items():
        out.add(thing.term, f"dc:{name}", values)


def _as_text(links: list[str]) -> list[str]:
    return [literal(link[1:-1]) for link in links]


def _labels(things: list[Thing]) -> list[str]:
    return [thing.label for thing in things]


def _of_edition(edition: Edition) -> dict[str, list[str]]:
    thing = edition.manifestation
    creators, contributors, publishers = edition.responsible()
    urns = [f"urn:{scheme.lower()}:{number}" for scheme in ("ISBN", "ISSN") for number in numbers(thing, scheme)]
    others = [value for value in thing.literals(lrm.IDENTIFIER) if not value.startswith(('"ISBN ', '"ISSN '))]
    return {
        "title": [edition.title, *thing.literals(lrm.PARALLEL_TITLE)],
        "creator": _labels(creators),
        "contributor": _labels(contributors),
        "publisher": thing.literals(lrm.PUBLISHER_NAME) or _labels(publishers),
        "date": plain(thing.typed(lrm.PUBLICATION_DATE) or thing.typed(lrm.PRODUCTION_DATE)),
        "type": [*([literal(_TYPES[edition.form])] if edition.form else []), *edition.genres],
        "language": [literal(code) for code in edition.languages],
        "subject": [*_labels(edition.subjects), *edition.literals(lrm.DDC, lrm.UDC, lrm.LCC)],
        "coverage": plain(edition.literals(lrm.PERIOD)),
        "description": [
            *edition.literals(lrm.SUMMARY),
            *thing.literals(lrm.EDITION, lrm.CONTENTS, lrm.MANIFESTATION_NOTE),
        ],
        "format": thing.literals(lrm.EXTENT, lrm.DIMENSIONS),
        "relation": [*_labels(thing.things(lrm.PART_OF)), *thing.literals(lrm.HOST, lrm.IN_HOST, lrm.SERIES_STATEMENT)],
        "rights": thing.literals(lrm.RIGHTS),
        "identifier": [*map(literal, urns), *others],
    }


def _of_entity(thing: Thing) -> dict[str, list[str]]:
    found = credits(thing) if thing.kind in ("work", "expression") else []
    return {
        "title": thing.literals(LABEL),
        "creator": [each.agent.label for each in found if each.creates_work],
        "contributor": [each.agent.label for each in found if not each.creates_work],
        "date": plain(thing.typed(lrm.WORK_DATE)),
        "type": [literal(thing.kind or "reference", "en")],
        "language": [literal(code) for code in language_codes(thing)],
        "subject": _labels(thing.things(lrm.SUBJECT)),
        "description": thing.literals(
            lrm.SUMMARY, lrm.BIOGRAPHY, lrm.CORPORATE_HISTORY, lrm.SCOPE_NOTE, lrm.NOTE, lrm.COMMENT
        ),
        "identifier": [],
    }
