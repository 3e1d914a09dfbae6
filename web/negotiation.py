"""Choosing a media type by the Accept header."""

from collections.abc import Mapping
from functools import lru_cache

from flask import request
from werkzeug.exceptions import NotAcceptable
from werkzeug.http import parse_accept_header

_VARY = "unilod.vary"


def vary(header: str) -> None:
    """Note that the answer depends on a request header."""
    request.environ.setdefault(_VARY, {})[header] = None


def varies_by() -> list[str]:
    return list(request.environ.get(_VARY, ()))


def preferred(offers: Mapping[str, str]) -> str | None:
    """The name of the best offer, if any is acceptable. `offers` maps media types to names; the first wins a tie."""
    vary("Accept")
    best = _best(request.environ.get("HTTP_ACCEPT", ""), tuple(offers))
    return offers[best] if best else None


def negotiate(offers: Mapping[str, str]) -> str:
    """As `preferred`, but answers 406 with the choices if none is acceptable."""
    name = preferred(offers)
    if name is None:
        raise NotAcceptable(f"Available as: {', '.join(offers)}.")
    return name


@lru_cache(maxsize=256)
def _best(header: str, offers: tuple[str, ...]) -> str | None:
    # Werkzeug's own matching refuses a range with a parameter, such as a charset or a JSON-LD profile.
    ranges: dict[str, float] = {}
    for value, quality in parse_accept_header(header):
        name = value.partition(";")[0].strip().lower()
        name = "*/*" if name == "*" else name
        ranges[name] = max(quality, ranges.get(name, 0))
    if not ranges:
        return offers[0]

    def merit(offer: str) -> tuple[float, int]:
        for vagueness, name in enumerate((offer, offer.partition("/")[0] + "/*", "*/*")):
            if name in ranges:
                return ranges[name], -vagueness
        return 0, 0

    best = max(offers, key=merit)
    return best if merit(best)[0] else None
