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
    own = {name.lower(): value for name, value in response.headers}  # Werkzeug is slow to find that one is absent
    added = [*_ALWAYS] if "content-security-policy" in own else [*_ALWAYS, ("Content-Security-Policy", POLICY)]
    varies = varies_by()
    if request.method == "OPTIONS":
        added += _PREFLIGHT
    elif response.status_code == 200 and response.is_sequence and "content-encoding" not in own:
        varies.append("Accept-Encoding")
        added += _tag_and_compress(response)
        if "cache-control" not in own:
            seconds = snapshot().settings.web.cache_seconds
            added.append(("Cache-Control", f"max-age={seconds}" if seconds else "no-cache"))
    if varies:
        added.append(("Vary", ", ".join(varies)))
    response.headers.extend(added)
    return response


def _tag_and_compress(response: Response) -> list[tuple[str, str]]:
    """The tag comes from the bytes, so a release that leaves an answer alone leaves it in caches too."""
    environ, body = request.environ, response.get_data()
    packed = len(body) >= SMALLEST_GZIP and "HTTP_ACCEPT_ENCODING" in environ and request.accept_encodings["gzip"]
    tag = blake2b(body, digest_size=12).hexdigest() + ("-gzip" if packed else "")
    added = [("ETag", f'"{tag}"')]
    if "HTTP_IF_NONE_MATCH" in environ and request.method != "POST" and request.if_none_match.contains_weak(tag):
        response.status_code = 304
    elif packed:
        response.set_data(igzip.compress(body, 2, mtime=0))
        added.append(("Content-Encoding", "gzip"))
    return added
