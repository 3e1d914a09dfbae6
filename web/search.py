"""/search, its suggestions, and /resolve."""

from flask import Blueprint, Response, abort, jsonify, render_template, request
from flask_babel import gettext

from publisher import finding
from publisher.search import KINDS
from publisher.snapshot import Document
from web.cards import cards
from web.context import link, snapshot
from web.negotiation import negotiate, preferred
from web.paging import page_number, pager
from web.wording import kind_name

blueprint = Blueprint("search", __name__)

PAGE_SIZE = 20
_FORMS = {"text/html": "html", "application/json": "json"}
_TYPES = {kind: (kind,) for kind in KINDS} | {"agent": ("person", "body", "family")}


@blueprint.get("/search")
def search() -> Response:
    form = request.args.get("format") or negotiate(_FORMS)
    if form not in _FORMS.values():
        abort(400, gettext("The parameter %(name)s is one of: %(choices)s.", name="format", choices="html, json"))
    text, chosen = _text("q"), request.args.get("type", "")
    results = finding.find(snapshot(), text, _kinds(), PAGE_SIZE, (page_number() - 1) * PAGE_SIZE)
    pages = pager(results.total, "search", PAGE_SIZE, q=text, type=chosen, format=request.args.get("format", ""))
    if form == "html":
        found = cards(results.documents)
        return Response(
            render_template("search.html", search_text=text, type=chosen, results=results, cards=found, pager=pages)
        )
    return jsonify(
        query=text,
        total=results.total,
        more=results.more,
        page=pages.number,
        next=pages.href(pages.number + 1) if pages.number < pages.last else None,
        results=[_as_json(each) for each in results.documents],
    )


@blueprint.get("/search/suggest")
def suggest() -> Response:
    """Several editions of one title would fill the list, so each name of a kind is offered once."""
    distinct: dict[tuple[str, str], Document] = {}
    for document in finding.suggest(snapshot(), _text("q"), _kinds(), limit=40):
        distinct.setdefault((document.kind, document.label), document)
    return jsonify(results=[_as_json(each) | {"type_name": kind_name(each.kind)} for each in distinct.values()][:8])


@blueprint.get("/resolve")
def resolve() -> Response:
    """303 to the one document that has the identifier, or 300 with the choices."""
    text = _text("id")
    if not text:
        abort(400, gettext("Give an identifier, as in /resolve?id=9782070360024."))
    documents = finding.resolve(snapshot(), text)
    if not documents:
        abort(404, gettext("Nothing here has that identifier. Try a record number, an ISNI, an ISBN or an ISSN."))
    if len(documents) == 1:
        target = link(documents[0].path)
        return Response(f"See {target}\n", 303, {"Location": target}, mimetype="text/plain")
    if preferred({"application/json": "json", "text/html": "html"}) == "html":
        live = [each for each in documents if each.state == "live"]
        response = Response(render_template("choices.html", identifier=text, cards=cards(live)))
    else:
        response = jsonify(id=text, results=[_as_json(each) for each in documents])
    response.status_code = 300
    return response


def _text(name: str) -> str:
    text = request.args.get(name, "").strip()
    if len(text) > finding.LONGEST_TEXT:
        abort(400, gettext("A search can be up to %(most)s characters long.", most=finding.LONGEST_TEXT))
    return text


def _kinds() -> tuple[str, ...]:
    name = request.args.get("type", "")
    if name and name not in _TYPES:
        abort(400, gettext("The parameter %(name)s is one of: %(choices)s.", name="type", choices=", ".join(_TYPES)))
    return _TYPES.get(name, ())


def _as_json(document: Document) -> dict[str, str]:
    uri = snapshot().uri(document)
    label = document.label if document.state == "live" else ""
    return {"uri": f"{uri}#about", "document": uri, "href": link(document.path), "type": document.kind, "label": label}
