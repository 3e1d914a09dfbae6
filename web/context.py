"""What every route needs: the release that answers this request, and links within the site."""

import logging
import sqlite3
from collections.abc import Iterable
from urllib.parse import quote, unquote, urlencode, urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import current_app, request
from werkzeug.exceptions import ServiceUnavailable

from publisher.site import Site
from publisher.snapshot import Snapshot
from publisher.uris import ROUTES
from unimarc.errors import UnilodError

_SNAPSHOT = "unilod.snapshot"


def snapshot() -> Snapshot:
    """This request's release. It is closed when the view returns, before a streamed body is read."""
    found: Snapshot = request.environ[_SNAPSHOT]
    return found


def site() -> Site:
    found: Site = current_app.extensions["unilod"]
    return found


def link(path: str = "", /, **query: object) -> str:
    """A link that works on any host, to a path as written below the site's root. Empty parameters are left out."""
    target = f"{request.environ['unilod.root']}/{path}"
    given = {name: value for name, value in query.items() if value}
    return f"{target}?{urlencode(given, doseq=True)}" if given else target


def link_to_uri(uri: str) -> str | None:
    """A link for a URI: within the site if it is one of ours, itself if it is a web address, else nothing."""
    current = snapshot()
    if uri.startswith(current.base):
        return link(uri[len(current.base) :].lstrip("/\\"))
    if document := current.by_uri(uri):
        return link(document.path) + "".join(uri.partition("#")[1:])
    return uri if uri.lower().startswith(("http://", "https://", "ftp://")) else None


class OneRelease:
    """WSGI middleware that gives each request a snapshot, and mounts the site at the path of its base URI."""

    def __init__(self, app: WSGIApplication, site: Site) -> None:
        self._app = app
        self._site = site

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        try:
            with self._site.read() as current:
                environ[_SNAPSHOT] = current
                _mount(environ, current.base)
                return self._app(environ, start_response)
        except (UnilodError, sqlite3.DatabaseError) as error:
            logging.getLogger("web").error("%s", error)
            return ServiceUnavailable("The catalogue can't be read.", retry_after=30)(environ, start_response)


def _mount(environ: WSGIEnvironment, base: str) -> None:
    """A server's own SCRIPT_NAME wins. Otherwise a request may come with the base's path or without it."""
    if script := environ.get("SCRIPT_NAME", "").strip("/"):
        environ["unilod.root"] = "/" + quote(script, encoding="latin-1")
        return
    root = environ["unilod.root"] = urlsplit(base).path.rstrip("/")
    if not root:
        return
    prefix = environ["SCRIPT_NAME"] = unquote(root, "latin-1")
    path = environ.get("PATH_INFO", "")
    if f"{path}/".startswith(f"{prefix}/"):
        rest = path[len(prefix) :]
        # Under a base such as /bib/, a proxy that strips the prefix still sends /bib/123.
        if _first_segment(prefix) not in ROUTES or _first_segment(rest) in ("", *ROUTES):
            environ["PATH_INFO"] = rest or "/"


def _first_segment(path: str) -> str:
    return path[1:].partition("/")[0]
