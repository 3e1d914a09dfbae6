"""/oai: OAI-PMH 2.0."""

from flask import Blueprint, Response, request

from publisher.oai import answer
from publisher.oai.formats import RDF_SCHEMA
from web.context import snapshot

blueprint = Blueprint("oai", __name__)


@blueprint.route("/oai", methods=["GET", "POST"])
def endpoint() -> Response:
    pairs = [*request.args.items(multi=True), *request.form.items(multi=True)]
    # A harvester dates its next visit by this answer, so it must not get an old one.
    return Response(answer(snapshot(), pairs), mimetype="text/xml", headers={"Cache-Control": "no-cache"})


@blueprint.get("/oai/rdf.xsd")
def rdf_schema() -> Response:
    return Response(RDF_SCHEMA, mimetype="text/xml")
