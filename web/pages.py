"""A document as a page."""

from typing import Any

from flask import abort, render_template, request
from flask_babel import gettext, lazy_gettext
from markupsafe import Markup

from publisher import neighbours
from publisher.search import PART_OF
from publisher.snapshot import Document
from publisher.syntax import serialize
from publisher.views import VIEWS
from unimarc.isbd import Isbd, host_link, isbd
from unimarc.record import Record
from unimarc.writers import lines
from web import facts, listings, pictures
from web.cards import cards
from web.context import snapshot
from web.editions import EDITIONS, editions
from web.representations import formats
from web.things import Thing, Value, link_to, linked, values
from web.wording import kind_name, phrase

_LEVELS = {"a": lazy_gettext("Article or part"), "s": lazy_gettext("Serial"), "i": lazy_gettext("Updating resource")}
_OF_THE_CONTENT = ("role", "lrmer:E3A6", "ul:translatedFrom", "lrmer:R12")
_ON_THE_RECORD = ("record", "dcterms:identifier")
_SCRIPT_SAFE = str.maketrans({"<": "\\u003c", ">": "\\u003e", "&": "\\u0026"})


def page(document: Document) -> str:
    thing = Thing(document)
    record = snapshot().public_record(document)
    level = record.label[7:8] if record and document.kind == "manifestation" else ""
    frame = {
        "document": document,
        "uri": snapshot().uri(document),
        "title": thing.title,
        "kicker": _LEVELS.get(level) or kind_name(document.kind),
        "is_serial": level == "s",
        "formats": formats(document, has_record=bool(record)),
    }
    if "list" in request.args or "page" in request.args:
        return render_template("list.html", **frame, **_one_list(document, request.args.get("list", "")))
    found = facts.facts_of(thing.about)
    context = {
        **frame,
        "facts": found,
        "sections": listings.sections(document, found),
        "names": facts.names(thing),
        "elsewhere": facts.elsewhere(thing),
        "record": record,
        "record_lines": lines(record) if record else "",
        "record_facts": facts.facts_of(thing.record, _ON_THE_RECORD).of(),
        "views": [view for view in VIEWS.values() if view.name != "lrm" and view.offers(document)],
        "schema_org": _schema_org(document),
    }
    if document.kind == "manifestation":
        return render_template("manifestation.html", **context, **_manifestation(thing, record))
    if document.kind in ("work", "expression"):
        return render_template("work.html", **context, **_work(thing))
    return render_template("document.html", **context)


def _one_list(document: Document, name: str) -> dict[str, Any]:
    if name == EDITIONS and document.kind in ("work", "expression") and (found := editions(document)):
        return {"editions": found, "pager": found.pager}
    if name == PART_OF and (parts := listings.parts(document)):
        return {"parts": parts, "pager": parts.pager}
    section, pager = listings.one_list(document, name) or abort(404, gettext("This page has no such list."))
    return {"section": section, "pager": pager}


def _work(thing: Thing) -> dict[str, Any]:
    document, found = thing.document, editions(thing.document)
    is_work = document.kind == "work"
    heading = next(iter(values(thing.about, "rdawd:P10223")), thing.title)
    return {
        "heading": heading,
        "creators": values(thing.about, "lrmer:R5"),
        "works": [] if is_work else [link_to(each) for each in neighbours.works_of(snapshot(), document)],
        "editions": found,
        "tree": pictures.tree(heading.text, found) if found and is_work else None,
        "timeline": pictures.timeline(found.years) if found else None,
        "grounds": [phrase(each) for each in thing.text("ul:groupedBy").split("; ") if each],
        "is_computed": "ul:computed" in thing.about,
    }


def _manifestation(thing: Thing, record: Record | None) -> dict[str, Any]:
    works = neighbours.works_of(snapshot(), thing.document)
    expressions = linked(thing.about, "lrmer:R3i")
    content = facts.Facts()
    if len(works) == 1:
        for each in (*works, *expressions):
            content.add_properties(Thing(each).about, _OF_THE_CONTENT)
    spans = neighbours.edition_spans(snapshot(), [work.id for work in works[:1]])
    description, host = _description(thing, record) if record else (None, None)
    return {
        "subtitle": thing.text("rdamd:P30142"),
        "isbd": description,
        "host": host,
        "works": cards(works),
        "editions_of_work": max((span[0] for span in spans.values()), default=0),
        "versions": [link_to(each) for each in expressions] if len(works) == 1 else [],
        "content": content.of(),
        "items": facts.items(thing),
        "parts": listings.parts(thing.document),
    }


def _description(thing: Thing, record: Record) -> tuple[Isbd, Value | None]:
    """With several hosts there is no telling which the link names, so its own words are used."""
    series = linked(thing.about, "ul:inSeries")
    hosts = [each for each in linked(thing.about, PART_OF) if each not in series]
    if len(hosts) != 1 or len(record.all("461", "462", "463")) != 1 or not host_link(record):
        return isbd(record), None
    return isbd(record, snapshot().public_record(hosts[0])), link_to(hosts[0])


def _schema_org(document: Document) -> Markup:
    site, view = snapshot(), VIEWS["schema"]
    if not view.offers(document):
        return Markup()
    text = serialize(view.triples(site, document), "jsonld", site.base, vocabulary=view.vocabulary).decode()
    return Markup(text.translate(_SCRIPT_SAFE))
