"""/.well-known/void: the description of the dataset."""

from flask import Blueprint, Response

from publisher.dataset import describe_dataset
from web.context import snapshot
from web.negotiation import negotiate
from web.rdf import OFFERS, graph_response

blueprint = Blueprint("void", __name__)


@blueprint.get("/.well-known/void")
@blueprint.get("/.well-known/void.<any(ttl, nt, rdf, jsonld):suffix>")
def description(suffix: str = "") -> Response:
    # A browser, or a client that asks for nothing but HTML, is shown Turtle.
    return graph_response(describe_dataset(snapshot()), suffix or negotiate({**OFFERS, "text/html": "ttl"}))
