"""/reconcile. Every address in an answer comes from the base URI."""

from typing import Any

from flask import Blueprint, Response, abort, jsonify, render_template, request

from publisher import finding
from publisher.snapshot import Document
from unimarc.text import fold
from web import facts
from web.cards import cards
from web.context import snapshot
from web.negotiation import preferred
from web.paging import whole_number
from web.reconcile import queries
from web.reconcile.matching import Candidate, reconcile
from web.reconcile.properties import ALL_KINDS, PROPERTIES, TYPES, Subject, Value
from web.things import Thing

blueprint = Blueprint("reconcile", __name__, url_prefix="/reconcile")

_SUGGESTIONS = 10
_LAST_SUGGESTION = 150
_SETTINGS = [
    {"name": "limit", "label": "Limit", "type": "number", "default": 0, "help_text": "The most values; 0 gives all."},
    {
        "name": "content",
        "label": "Content",
        "type": "select",
        "default": "literal",
        "help_text": "What to give for a linked entity.",
        "choices": [{"value": "literal", "name": "The entity"}, {"value": "id", "name": "Its id"}],
    },
]

Json = dict[str, Any]


@blueprint.route("", methods=["GET", "POST"])
def service() -> Response:
    if (text := request.values.get("queries")) is not None:
        batch = queries.read_batch(text)
        return jsonify({name: {"result": _candidates(reconcile(query))} for name, query in batch.items()})
    if (text := request.values.get("extend")) is not None:
        return jsonify(_extended(queries.read_extension(text)))
    if request.method == "POST" and request.content_length:
        abort(400, "Send a form (application/x-www-form-urlencoded) with the parameter queries or extend.")
    if preferred({"application/json": "json", "text/html": "html"}) == "html":
        return Response(render_template("reconcile.html", address=f"{snapshot().base}reconcile"))
    return jsonify(_manifest())


def _manifest() -> Json:
    site = snapshot()
    address = f"{site.base}reconcile"
    return {
        "versions": ["0.2"],
        "name": site.settings.title,
        "identifierSpace": site.base,
        "schemaSpace": f"{address}#",
        "batchSize": queries.MOST_QUERIES,
        "defaultTypes": [_type(name) for name in TYPES],
        # Clients escape the slash of an id, which proxies allow only in a query.
        "view": {"url": f"{site.base}resolve?id={{{{id}}}}"},
        "preview": {"url": f"{address}/preview?id={{{{id}}}}", "width": 430, "height": 220},
        "suggest": {
            name: {"service_url": address, "service_path": f"/suggest/{name}"}
            for name in ("entity", "type", "property")
        },
        "extend": {
            "propose_properties": {"service_url": address, "service_path": "/properties"},
            "property_settings": _SETTINGS,
        },
    }


def _type(name: str) -> Json:
    return {"id": name, "name": TYPES[name].name}


def _entities(documents: list[Document]) -> list[Json]:
    return [
        {"id": document.key, "name": document.label, "description": " · ".join(card.details)}
        for document, card in zip(documents, cards(documents), strict=True)
    ]


def _candidates(found: list[Candidate]) -> list[Json]:
    entities = _entities([each.subject.document for each in found])
    return [
        entity | {"type": [_type(each.subject.document.kind)], "score": each.score, "match": each.match}
        for entity, each in zip(entities, found, strict=True)
    ]


def _entity(name: str) -> Document | None:
    """An id that a client kept goes on working after a merger."""
    site = snapshot()
    found = name.isprintable() and (site.by_uri(name) or site.at(name))
    return document if found and (document := site.destination(found)).state == "live" else None


def _extended(extension: queries.Extension) -> Json:
    if unknown := [each.id for each in extension.properties if each.id not in PROPERTIES]:
        abort(400, f"There is no property {unknown[0]!r}. The properties are: {', '.join(PROPERTIES)}.")
    rows = {}
    for name in extension.ids:
        subject = Subject(document) if (document := _entity(name)) else None
        rows[name] = {each.id: _cells(subject, each) if subject else [] for each in extension.properties}
    return {"meta": [_column(each) for each in extension.properties], "rows": rows}


def _column(wanted: queries.Wanted) -> Json:
    known = PROPERTIES[wanted.id]
    typed = known.type and wanted.settings.content != "id"
    return {"id": wanted.id, "name": known.name} | ({"type": _type(known.type)} if typed else {})


def _cells(subject: Subject, wanted: queries.Wanted) -> list[Json]:
    values = list(dict.fromkeys(PROPERTIES[wanted.id].read(subject)))
    return [_cell(each, wanted.settings.content) for each in values[: int(wanted.settings.limit or 0) or None]]


def _cell(value: Value, content: str) -> Json:
    if isinstance(value, str):
        return {"str": value}
    return {"str": value.key} if content == "id" else {"id": value.key, "name": value.label}


def _kinds() -> tuple[str, ...]:
    known = TYPES.get(request.args.get("type", ""))
    return known.kinds if known else ALL_KINDS


def _prefix() -> str:
    text = request.args.get("prefix", "")
    if len(text) > finding.LONGEST_TEXT:
        abort(400, f"The prefix can be up to {finding.LONGEST_TEXT} characters long.")
    return text


def _suggested(offered: dict[str, Any]) -> Response:
    prefix = fold(_prefix())
    found = [{"id": name, "name": each.name} for name, each in offered.items() if prefix in fold(f"{name} {each.name}")]
    return jsonify(result=found[whole_number("cursor") or 0 :])


@blueprint.get("/suggest/entity")
def suggest_entity() -> Response:
    prefix, start = _prefix(), whole_number("cursor") or 0
    named = _entity(prefix)
    found = (
        [named] if named and named.kind in TYPES else finding.suggest(snapshot(), prefix, _kinds(), _LAST_SUGGESTION)
    )
    page = found[start : start + _SUGGESTIONS]
    pairs = zip(_entities(page), page, strict=True)
    return jsonify(result=[entity | {"notable": [_type(document.kind)]} for entity, document in pairs])


@blueprint.get("/suggest/type")
def suggest_type() -> Response:
    return _suggested(TYPES)


@blueprint.get("/suggest/property")
def suggest_property() -> Response:
    return _suggested(PROPERTIES)


@blueprint.get("/properties")
def propose_properties() -> Response:
    kinds, limit = set(_kinds()), whole_number("limit")
    found = [{"id": name, "name": each.name} for name, each in PROPERTIES.items() if kinds & set(each.kinds)]
    return jsonify(
        {"type": request.args.get("type", ""), "properties": found[:limit]} | ({"limit": limit} if limit else {})
    )


@blueprint.get("/preview")
def preview() -> str:
    document = _entity(request.args.get("id", "")) or abort(404, "Nothing here has that id.")
    found = facts.facts_of(Thing(document).about).of("role", "fact")
    return render_template("preview.html", entry=cards([document])[0], facts=found[:6])
