"""Dereferencing: every path that is, or ever was, a document's."""

from urllib.parse import quote

from flask import Blueprint, Response, abort, render_template, request
from flask_babel import gettext

from publisher.finding import find, resolve
from publisher.snapshot import Document
from publisher.uris import SUFFIXES, path_of
from unimarc.keys import tilde_decode
from web.cards import cards
from web.context import link, snapshot
from web.negotiation import negotiate, preferred
from web.pages import page
from web.representations import RDF, RECORDS, as_rdf, as_record, rdf_response, tombstone

blueprint = Blueprint("documents", __name__)

# A client that takes anything gets Turtle. Browsers name HTML.
_OFFERS = {
    RDF["ttl"].media_type: "ttl",
    "text/html": "html",
    **{each.media_type: suffix for suffix, each in RDF.items()},
    "application/json": "jsonld",
    "application/xhtml+xml": "html",
    "application/xml": "rdf",
}
_WITH_RECORD = _OFFERS | {each.media_type: suffix for suffix, each in RECORDS.items()}


@blueprint.get("/<path:path>")
def dereference(path: str) -> Response:
    site = snapshot()
    path, suffix = _split(request.path[1:])  # the route's own value lacks a last slash
    document = site.at(path)
    if not document:
        return _not_found(path, suffix)
    end = site.destination(document)
    if path_of(end.address) != path:
        return _moved(end, suffix)
    if end.state == "gone":
        return _gone(end, suffix)
    return _live(end, suffix)


def _split(path: str) -> tuple[str, str]:
    stem, dot, suffix = path.rpartition(".")
    return (stem, suffix) if dot and suffix in SUFFIXES else (path, "")


def _live(document: Document, named: str) -> Response:
    suffix = named or preferred(_WITH_RECORD)
    if suffix in RDF:
        return as_rdf(document, suffix)
    if suffix == "html":
        response = Response(page(document))
    elif record := snapshot().public_record(document):
        suffix = suffix or negotiate(_WITH_RECORD)
        response = as_record(record, suffix)
    elif named:
        abort(404, gettext("This document has no record of its own."))
    else:
        return _live(document, negotiate(_OFFERS))
    response.headers["Content-Location"] = link(f"{document.path}.{suffix}") + _query()
    return response


def _query() -> str:
    return "?" + quote(request.query_string, "%&=+:/,;@") if request.query_string else ""


def _moved(document: Document, suffix: str) -> Response:
    target = link(f"{document.path}.{suffix}" if suffix else document.path) + _query()
    # A record that comes back gets its URI back, so no cache may keep this for good.
    headers = {"Location": target, "Cache-Control": "no-cache"}
    return Response(f"Moved to {target}\n", 301, headers, mimetype="text/plain")


def _gone(document: Document, named: str) -> Response:
    """The label isn't shown: a record may have been withdrawn because of it."""
    site = snapshot()
    withdrawn, successors = site.release(document.changed).published, site.successors(document)
    suffix = named or preferred(_OFFERS)
    if suffix in RDF:
        response = rdf_response(tombstone(document, withdrawn, successors), suffix)
    elif suffix == "html":
        response = Response(render_template("gone.html", withdrawn=withdrawn[:10], successors=cards(successors)))
    else:
        lines = [f"Withdrawn on {withdrawn[:10]}.\n", *(f"See {site.uri(each)}\n" for each in successors)]
        response = Response("".join(lines), mimetype="text/plain")
    response.status_code = 410
    response.headers["Cache-Control"] = "no-cache"
    if successors:
        response.headers["Link"] = ", ".join(f'<{link(each.path)}>; rel="successor-version"' for each in successors)
    return response


def _not_found(path: str, suffix: str) -> Response:
    """A reader is shown what the end of the path may have meant."""
    if (suffix or preferred(_OFFERS)) != "html":
        abort(404, gettext("Nothing has been published at this address."))
    site = snapshot()
    guess = tilde_decode(path.rstrip("/").rpartition("/")[2][:100])
    # A record number that was typed as it is may hold slashes.
    numbered = [each for each in resolve(site, path.partition("/")[2]) if each.state == "live"]
    near = numbered or find(site, guess, limit=5).documents
    return Response(render_template("not_found.html", near=cards(near), search_text=guess), 404)
