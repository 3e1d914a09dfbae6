"""A document as data: its RDF in each view, pages of the links to it, its source record, and its tombstone."""

from typing import NamedTuple
from urllib.parse import urlencode

from flask import Response, abort, request
from werkzeug.http import parse_list_header, parse_options_header

from mapping.terms import PREFIXES, prefixes, typed
from mapping.views.statements import iri
from publisher import neighbours
from publisher.snapshot import Document
from publisher.syntax import SYNTAXES, serialize
from publisher.views import VIEWS, View, view_named
from unimarc.record import Record
from unimarc.writers import UnwritableRecordError, iso2709, marcxml
from web.context import link, snapshot
from web.listings import predicates_of
from web.negotiation import vary
from web.paging import Pager, pager

_HYDRA = "http://www.w3.org/ns/hydra/core#"


class Format(NamedTuple):
    suffix: str
    label: str
    media_type: str


RDF = {suffix: Format(*SYNTAXES[suffix][:3]) for suffix in ("ttl", "jsonld", "rdf", "nt")}
RECORDS = {
    "marcxml": Format("marcxml", "MARCXML", "application/marcxml+xml"),
    "mrc": Format("mrc", "ISO 2709", "application/marc"),
}


def formats(document: Document, has_record: bool) -> list[tuple[Format, str]]:
    """Each form of the data, with its link."""
    offered = [*RDF.values(), *(RECORDS.values() if has_record else ())]
    return [(each, link(f"{document.path}.{each.suffix}")) for each in offered]


def as_rdf(document: Document, suffix: str) -> Response:
    site = snapshot()
    if request.query_string and ("page" in request.args or "list" in request.args):
        return _page_of_links(document, suffix)
    view, here = _view(document), link(f"{document.path}.{suffix}")
    response = rdf_response(view.triples(site, document), suffix, view.vocabulary)
    links = [f'<{site.uri(document)}>; rel="canonical"', f'<{view.profile}>; rel="profile"']
    if neighbours.is_linked_to(site, document):
        links.append(f'<{here}?page=1>; rel="related"; title="Links to this document"')
    headers = {
        "Link": ", ".join(links),
        "Content-Profile": f"<{view.profile}>",
        "Content-Location": here if view.name == "lrm" else f"{here}?_profile={view.name}",
    }
    response.headers.extend(headers)
    return response


def rdf_response(triples: bytes, suffix: str, vocabulary: str = "") -> Response:
    try:
        body = serialize(triples, suffix, snapshot().base, vocabulary=vocabulary)
    except ValueError as error:
        abort(406, str(error))
    return Response(body, mimetype=RDF[suffix].media_type)


def _view(document: Document) -> View:
    """A profile in the address must be there to be had. One in Accept-Profile is only a wish."""
    if request.query_string and (name := request.args.get("_profile")):
        view = view_named(name)
        if not (view and view.offers(document)):
            offered = ", ".join(each.name for each in VIEWS.values() if each.offers(document))
            abort(406, f"This document has the profiles: {offered}.")
        return view
    vary("Accept-Profile")
    wishes = []
    for wish in parse_list_header(request.environ.get("HTTP_ACCEPT_PROFILE", "")):
        name, options = parse_options_header(wish)
        view, quality = view_named(name), _quality(options.get("q", "1"))
        if view and quality > 0 and view.offers(document):
            wishes.append((quality, view))
    return max(wishes, key=lambda wish: wish[0])[1] if wishes else VIEWS["lrm"]


def _quality(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return 0


def _page_of_links(document: Document, suffix: str) -> Response:
    """The statements that link to the document, as their own documents have them, with the names of their subjects."""
    site, name = snapshot(), request.args.get("list", "")
    counts = neighbours.link_counts(site, document)
    predicates = predicates_of(name, counts) if name else list(counts)
    if name and not predicates:
        abort(404, f"This document has the lists: {', '.join(counts) or 'none'}.")
    pages = pager(sum(counts[each] for each in predicates), f"{document.path}.{suffix}", list=name)
    links = neighbours.links_to(site, document, predicates, pages.size, pages.offset)
    sources = {each.id: each for each in site.by_ids(source for _, source in links)}
    namespaces = prefixes(site.base)
    lines: set[str] = set()
    for predicate, source in links:
        prefix, _, local_name = predicate.partition(":")
        term = namespaces[prefix] + local_name if prefix in namespaces else predicate
        wanted = f" <{term}> <{site.uri(document)}#about> ."
        label = f"<{site.uri(sources[source])}#about> {iri('rdfs:label')} "
        statements = site.triples(sources[source]).decode().split("\n")
        lines.update(line for line in statements if line.endswith(wanted) or line.startswith(label))
    moves = _moves(pages)
    lines.update(_controls(site.uri(document), name, pages, moves))
    response = rdf_response("".join(f"{line}\n" for line in sorted(lines)).encode(), suffix)
    response.headers["Link"] = ", ".join(f'<{pages.href(number)}>; rel="{move}"' for move, number in moves.items())
    response.headers["Content-Location"] = pages.href(pages.number)
    return response


def _moves(pages: Pager) -> dict[str, int]:
    moves = {"first": 1, "previous": pages.number - 1, "next": pages.number + 1, "last": pages.last}
    return {move: number for move, number in moves.items() if 1 <= number <= pages.last}


def _controls(uri: str, name: str, pages: Pager, moves: dict[str, int]) -> list[str]:
    whole = f"{uri}?{urlencode({'list': name})}"
    address = f"{whole}&page=" if name else f"{uri}?page="
    this = f"<{address}{pages.number}>"
    return [
        f"<{whole}> <{PREFIXES['rdf']}type> <{_HYDRA}Collection> .",
        f"<{whole}> <{_HYDRA}totalItems> {typed(str(pages.total), 'integer')} .",
        f"<{whole}> <{_HYDRA}view> {this} .",
        f"{this} <{PREFIXES['rdf']}type> <{_HYDRA}PartialCollectionView> .",
        *(f"{this} <{_HYDRA}{move}> <{address}{number}> ." for move, number in moves.items()),
    ]


def as_record(record: Record, suffix: str) -> Response:
    try:
        body = iso2709(record) if suffix == "mrc" else f'<?xml version="1.0" encoding="UTF-8"?>\n{marcxml(record)}\n'
    except UnwritableRecordError as error:
        abort(406, str(error))
    return Response(body, mimetype=RECORDS[suffix].media_type)


def tombstone(document: Document, withdrawn: str, successors: list[Document]) -> bytes:
    site = snapshot()
    uri = f"<{site.uri(document)}>"
    lines = [
        f"{uri} {iri('owl:deprecated')} {typed('true', 'boolean')} .\n",
        f"{uri} {iri('prov:invalidatedAtTime')} {typed(withdrawn, 'dateTime')} .\n",
        *(f"{uri} {iri('dcterms:isReplacedBy')} <{site.uri(each)}> .\n" for each in successors),
    ]
    return "".join(lines).encode()
