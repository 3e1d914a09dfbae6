"""/changes: the feed of creates, updates, deletes and moves."""

import re

import msgspec
from flask import Blueprint, Response, abort, request

from publisher import changes
from web.context import snapshot
from web.negotiation import negotiate

blueprint = Blueprint("changes", __name__)

_NUMBER = "int(max=999999999999)"
_OFFERS = {
    "application/activity+json": "application/activity+json",
    "application/ld+json": 'application/ld+json; profile="https://www.w3.org/ns/activitystreams"',
    "application/json": "application/json",
    "text/html": "application/json",  # which a browser shows, where it would save the others
}


def _response(content: changes.Json) -> Response:
    body = msgspec.json.format(msgspec.json.encode(content)) + b"\n"
    return Response(body, content_type=negotiate(_OFFERS), headers={"Cache-Control": "no-cache"})


@blueprint.get("/changes")
def feed() -> Response:
    site, after = snapshot(), request.args.get("after", "0")
    if not re.fullmatch("[0-9]{1,12}", after) or int(after) > site.number:
        abort(400, f"Give after as the number of a release, up to {site.number}.")
    return _response(changes.collection(site, int(after)))


@blueprint.get(f"/changes/<{_NUMBER}:release>/<{_NUMBER}:first>")
def page(release: int, first: int) -> Response:
    return _response(changes.page(snapshot(), release, first) or abort(404, "The feed has no such page."))
