"""What every answer gets: security and CORS headers, a validator, and compression."""

from hashlib import blake2b

from flask import Response, request
from isal import igzip

from web.context import snapshot
from web.negotiation import varies_by

POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'"
)
SMALLEST_GZIP = 512
_ALWAYS = [
    ("X-Content-Type-Options", "nosniff"),
    ("Access-Control-Allow-Origin", "*"),
    ("Access-Control-Expose-Headers", "*"),
]
_PREFLIGHT = [
    ("Access-Control-Allow-Methods", "GET, HEAD, POST, OPTIONS"),
    ("Access-Control-Allow-Headers", "*"),
    ("Access-Control-Max-Age", "86400"),
]


def finish(response: Response) -> Response:
    environ, headers = request.environ, response.headers
    headers.setdefault("Content-Security-Policy", POLICY)
    headers.extend(_ALWAYS)
    varies = [*headers.getlist("Vary"), *varies_by()]
    if request.method == "OPTIONS":
        headers.extend(_PREFLIGHT)
    elif response.status_code == 200 and response.is_sequence and "Content-Encoding" not in headers:
        varies.append("Accept-Encoding")
        body = response.get_data()
        packed = len(body) >= SMALLEST_GZIP and "HTTP_ACCEPT_ENCODING" in environ and request.accept_encodings["gzip"]
        if request.method != "POST":
            _validate(response, body, "-gzip" if packed else "")
        if packed and response.status_code == 200:
            response.set_data(igzip.compress(body, 2, mtime=0))
            headers["Content-Encoding"] = "gzip"
    if varies:
        headers["Vary"] = ", ".join(varies)
    return response


def _validate(response: Response, body: bytes, coding: str) -> None:
    """The tag comes from the bytes, so a release that leaves an answer alone leaves it in caches too."""
    tag = blake2b(body, digest_size=12).hexdigest() + coding
    response.headers["ETag"] = f'"{tag}"'
    seconds = snapshot().settings.web.cache_seconds
    response.headers.setdefault("Cache-Control", f"max-age={seconds}" if seconds else "no-cache")
    if "HTTP_IF_NONE_MATCH" in request.environ and request.if_none_match.contains_weak(tag):
        response.status_code = 304
