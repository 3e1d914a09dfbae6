"""Answering with a small graph in the syntax that is asked for."""

from flask import Response

from publisher.syntax import SYNTAXES, serialize
from web.context import snapshot

OFFERS = {SYNTAXES[suffix].media_type: suffix for suffix in ("ttl", "nt", "rdf", "jsonld")} | {
    "application/json": "jsonld"
}


def graph_response(triples: bytes, suffix: str) -> Response:
    return Response(serialize(triples, suffix, snapshot().base), mimetype=SYNTAXES[suffix].media_type)
