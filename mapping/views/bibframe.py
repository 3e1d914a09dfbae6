"""BIBFRAME 2. Its Work is an expression with the creators and subjects of its work, and a work is a Hub."""

from mapping.terms import SAME_AS, literal
from mapping.views import lrm
from mapping.views.editions import credits, form_of
from mapping.views.things import Restatement, Thing, plain

_CLASSES = {
    "work": "Hub",
    "expression": "Work",
    "manifestation": "Instance",
    "person": "Person",
    "body": "Organization",
    "family": "Family",
    "place": "Place",
    "concept": "Topic",
}
_BY_FORM = {
    "text": "Text",
    "score": "NotatedMusic",
    "map": "Cartography",
    "film": "MovingImage",
    "music": "MusicAudio",
    "sound": "NonMusicAudio",
    "image": "StillImage",
    "object": "Object",
    "data": "Dataset",
    "program": "Multimedia",
}
_SCHEMES = {
    "ISBN": "Isbn",
    "ISSN": "Issn",
    "ISSN-L": "IssnL",
    "ISMN": "Ismn",
    "ISRC": "Isrc",
    "EAN": "Ean",
    "UPC": "Upc",
    "DOI": "Doi",
}

# Values that are kept as they are.
_DIRECT = {
    "hasExpression": lrm.REALIZED_THROUGH,
    "hasInstance": lrm.EMBODIED_IN,
    "language": lrm.LANGUAGE,
    "content": lrm.CONTENT_TYPE,
    "media": lrm.MEDIA_TYPE,
    "carrier": lrm.CARRIER_TYPE,
    "originDate": lrm.WORK_DATE,
    "copyrightDate": lrm.COPYRIGHT_DATE,
    "responsibilityStatement": lrm.RESPONSIBILITY,
    "editionStatement": lrm.EDITION,
    "publicationStatement": lrm.PUBLICATION_STATEMENT,
    "seriesStatement": lrm.SERIES_STATEMENT,
    "dimensions": lrm.DIMENSIONS,
    "electronicLocator": lrm.ONLINE_AT,
    "physicalLocation": lrm.LOCATION,
}
_RELATIONS = {
    "hasPart": (lrm.PART, lrm.WORK_PART),
    "partOf": (lrm.PART_OF, lrm.PART_OF_WORK),
    "derivativeOf": (lrm.TRANSFORMS, lrm.DERIVES_FROM),
    "succeededBy": (lrm.PRECEDES,),
    "precededBy": (lrm.SUCCEEDS,),
    "reproductionOf": (lrm.REPRODUCES,),
    "otherPhysicalFormat": (lrm.ALTERNATE,),
}
# Texts that become nodes: the property that leads to the node, its class, and the property that holds the text.
_NODES = {
    lrm.PARALLEL_TITLE: ("title", "ParallelTitle", "bf:mainTitle"),
    lrm.VARIANT_TITLE: ("title", "VariantTitle", "bf:mainTitle"),
    lrm.KEY_TITLE: ("title", "KeyTitle", "bf:mainTitle"),
    lrm.EXTENT: ("extent", "Extent", "rdfs:label"),
    lrm.SUMMARY: ("summary", "Summary", "rdfs:label"),
    lrm.CONTENTS: ("tableOfContents", "TableOfContents", "rdfs:label"),
    lrm.NOTE: ("note", "Note", "rdfs:label"),
    lrm.MANIFESTATION_NOTE: ("note", "Note", "rdfs:label"),
    lrm.ITEM_NOTE: ("note", "Note", "rdfs:label"),
    lrm.SHELFMARK: ("shelfMark", "ShelfMark", "rdfs:label"),
    lrm.HELD_BY: ("heldBy", "Agent", "rdfs:label"),
}
_NODES_OF_WORKS = {
    lrm.DDC: ("classification", "ClassificationDdc", "bf:classificationPortion"),
    lrm.UDC: ("classification", "ClassificationUdc", "bf:classificationPortion"),
    lrm.LCC: ("classification", "ClassificationLcc", "bf:classificationPortion"),
    lrm.WORK_CATEGORY: ("genreForm", "GenreForm", "rdfs:label"),
}


def introduce(thing: Thing, out: Restatement) -> None:
    """An Instance says little without its Work, so that is given in full."""
    (describe if thing.kind == "expression" else _name)(thing, out)


def _name(thing: Thing, out: Restatement) -> None:
    out.is_a(thing.term, f"bf:{_CLASSES[thing.kind]}")
    out.add(thing.term, "rdfs:label", [thing.label])


def describe(thing: Thing, out: Restatement) -> None:
    term = thing.term
    _name(thing, out)
    if thing.kind == "manifestation":
        _describe_instance(thing, out)
    elif thing.kind in ("work", "expression"):
        _describe_work(thing, out)
    _carry_over(thing, out)
    for name, predicates in _RELATIONS.items():
        out.add(term, f"bf:{name}", thing.links(*predicates))
    out.add(term, "owl:sameAs", thing.links(SAME_AS))
    out.add(term, "skos:exactMatch", thing.links(lrm.EXACT_MATCH))


def _node(thing: Thing, out: Restatement, name: str, class_name: str, values: dict[str, list[str]]) -> str:
    node = thing.part(name, class_name, *(value for each in values.values() for value in each))
    out.add(thing.term, f"bf:{name}", [node])
    out.is_a(node, f"bf:{class_name}")
    for predicate, each in values.items():
        out.add(node, predicate, each)
    return node


def _add_nodes(thing: Thing, source: Thing, nodes: dict[str, tuple[str, str, str]], out: Restatement) -> None:
    for predicate, (name, class_name, holder) in nodes.items():
        for value in source.literals(predicate):
            _node(thing, out, name, class_name, {holder: [value]})


def _carry_over(thing: Thing, out: Restatement) -> None:
    for name, predicate in _DIRECT.items():
        out.add(thing.term, f"bf:{name}", thing.values(predicate))
    _add_nodes(thing, thing, _NODES, out)


def _add_contributions(thing: Thing, source: Thing, out: Restatement) -> None:
    for agent, relators, _ in credits(source):
        node = _node(thing, out, "contribution", "Contribution", {"bf:agent": [agent.term], "bf:role": relators})
        out.link(node, "bf:agent", [agent])


def _describe_work(thing: Thing, out: Restatement) -> None:
    works = thing.things(lrm.REALIZES)
    if form := form_of(thing):
        out.is_a(thing.term, f"bf:{_BY_FORM[form]}")
    out.link(thing.term, "bf:expressionOf", works)
    of_works = [title for work in (thing, *works) for title in work.literals(lrm.WORK_TITLE)]
    for title in thing.literals(lrm.EXPRESSION_TITLE) or of_works or [thing.label]:
        _node(thing, out, "title", "Title", {"bf:mainTitle": [title]})
    for source in (*works, thing):
        _add_contributions(thing, source, out)
        _add_nodes(thing, source, _NODES_OF_WORKS, out)
        out.link(thing.term, "bf:subject", source.things(lrm.SUBJECT))
        out.link(thing.term, "bf:genreForm", source.things(lrm.WORK_FORM))


def _describe_instance(thing: Thing, out: Restatement) -> None:
    out.link(thing.term, "bf:instanceOf", thing.things(lrm.EMBODIES))
    out.link(thing.term, "bf:genreForm", thing.things(lrm.GENRE))
    subtitles = thing.literals(lrm.OTHER_TITLE_INFORMATION)
    for title in thing.literals(lrm.TITLE_PROPER):
        _node(thing, out, "title", "Title", {"bf:mainTitle": [title], "bf:subtitle": subtitles})
    for text in thing.texts(lrm.IDENTIFIER):
        scheme, _, number = text.partition(" ")
        value = literal(number if scheme in _SCHEMES else text)
        _node(thing, out, "identifiedBy", _SCHEMES.get(scheme, "Identifier"), {"rdf:value": [value]})
    _add_contributions(thing, thing, out)
    _add_publication(thing, out)
    for item in thing.things(lrm.EXEMPLIFIED_BY):
        out.add(thing.term, "bf:hasItem", [item.term])
        out.is_a(item.term, "bf:Item")
        out.add(item.term, "bf:itemOf", [thing.term])
        _carry_over(item, out)
    if record := thing.graph.thing(f"<{thing.document}>"):
        dates = {"bf:creationDate": record.typed(lrm.CREATED), "bf:changeDate": record.typed(lrm.MODIFIED)}
        for number in record.literals(lrm.RECORD_NUMBER):
            metadata = Thing(thing.graph, _node(thing, out, "adminMetadata", "AdminMetadata", dates), {})
            _node(metadata, out, "identifiedBy", "Local", {"rdf:value": [number]})


def _add_publication(thing: Thing, out: Restatement) -> None:
    dates = plain(thing.typed(lrm.PUBLICATION_DATE))
    places, names = thing.literals(lrm.PUBLICATION_PLACE), thing.literals(lrm.PUBLISHER_NAME)
    if not (dates or places or names):
        return
    activity = Thing(thing.graph, _node(thing, out, "provisionActivity", "Publication", {"bf:date": dates}), {})
    for place in places:
        _node(activity, out, "place", "Place", {"rdfs:label": [place]})
    for name in names:
        _node(activity, out, "agent", "Agent", {"rdfs:label": [name]})
