"""The home page, and what monitors and search engines ask for."""

from flask import Blueprint, Response, abort, current_app, jsonify, render_template

from publisher import neighbours, sitemaps
from publisher.snapshot import Document
from web.context import link, snapshot
from web.negotiation import preferred
from web.representations import RDF
from web.things import link_to

blueprint = Blueprint("home", __name__)

_WAYS_IN = {"person": ("person", "body", "family"), "work": ("work",), "concept": ("concept", "place")}
_EXAMPLES = 8
_NOT_FOR_ROBOTS = ("search", "sparql?", "resolve", "reconcile", "browse?", "*?*lang=")


@blueprint.get("/")
def home() -> Response:
    """A client that wants RDF is sent to the description of the dataset."""
    if preferred({"text/html": "html"} | {each.media_type: "rdf" for each in RDF.values()}) == "rdf":
        return Response(status=303, headers={"Location": link(".well-known/void")})
    prominent = _prominent()
    ways_in = {
        name: [link_to(each) for each in prominent if each.kind in kinds][:_EXAMPLES]
        for name, kinds in _WAYS_IN.items()
    }
    return Response(render_template("home.html", release=snapshot().release(), ways_in=ways_in))


def _prominent() -> list[Document]:
    """Worked out once for each release."""
    site = snapshot()
    release = site.number, site.release().published
    kept: tuple[object, list[Document]] | None = current_app.extensions.get("unilod.prominent")
    if not kept or kept[0] != release:
        kept = current_app.extensions["unilod.prominent"] = release, neighbours.prominent(site, 2000)
    return kept[1]


@blueprint.get("/healthz")
def health() -> Response:
    release = snapshot().release()
    response = jsonify(status="ok", release=release.number, published=release.published)
    response.headers["Cache-Control"] = "no-store"
    return response


@blueprint.get("/robots.txt")
def robots() -> Response:
    site = snapshot()
    if site.settings.web.indexable:
        rules = [*(f"Disallow: {link(path)}" for path in _NOT_FOR_ROBOTS), f"Sitemap: {site.base}sitemap.xml"]
    else:
        rules = [f"Disallow: {link()}"]
    return Response("\n".join(["User-agent: *", *rules, ""]), mimetype="text/plain")


@blueprint.get("/sitemap.xml")
def sitemap_index() -> Response:
    return Response(sitemaps.index(snapshot()), mimetype="application/xml")


@blueprint.get("/sitemaps/<int(max=1000000):number>.xml")
def sitemap(number: int) -> Response:
    return Response(sitemaps.sitemap(snapshot(), number) or abort(404), mimetype="application/xml")
