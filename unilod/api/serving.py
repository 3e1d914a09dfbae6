"""Serving a site."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from unilod.api.arguments import Location

if TYPE_CHECKING:
    from flask import Flask

HOST = "127.0.0.1"
PORT = 8000


def create_app(site: Location) -> "Flask":
    """A site as a WSGI application, for a server of your own."""
    from web import app

    return app.create_app(Path(site))


def serve(site: Location, *, host: str = HOST, port: int = PORT, ready: Callable[[str], object] | None = None) -> None:
    """Serve a site until interrupted. Call it in the main thread.

    `ready` is given the address once connections are accepted. Port 0 is any free port.
    """
    from urllib.parse import urlsplit

    from publisher.site import reading
    from web import server

    with reading(Path(site)) as snapshot:
        root = urlsplit(snapshot.base).path[1:]
    with server.listen(host, port) as listener:
        if ready:
            ready(server.address_of(listener) + root)
        server.serve(Path(site), listener)
