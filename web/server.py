"""The production server: gunicorn, or waitress on Windows."""

import errno
import os
import socket
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from flask import Flask

from publisher.settings import Settings
from publisher.site import reading
from unimarc.errors import UnilodError
from web.app import create_app

_MOST_WORKERS = 4
_THREADS_FOR_DOCUMENTS = 4


def listen(host: str, port: int) -> socket.socket:
    """The port is taken before anything else is done, so that a fault is plain and port 0 has its number."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        return socket.create_server(address, family=family, backlog=2048)
    except (socket.gaierror, UnicodeError):
        raise UnilodError(
            f"The host {host!r} is unknown. Give an address of this machine, such as 127.0.0.1."
        ) from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise UnilodError(
                f"Port {port} on {host} is in use. Stop what uses it, or choose another with --port."
            ) from None
        cause = os.strerror(error.errno) if error.errno else error
        raise UnilodError(f"Can't listen on port {port} of {host}: {cause}. Choose another --host or --port.") from None


def address_of(listener: socket.socket) -> str:
    """Where a browser on this machine finds the server."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def capacity(settings: Settings) -> tuple[int, int]:
    """Processes, and the threads of each. Queries, running or waiting, hold up to three for each query worker."""
    workers = settings.web.workers or min(os.cpu_count() or 1, _MOST_WORKERS)
    return workers, 3 * settings.sparql.workers + _THREADS_FOR_DOCUMENTS


def serve(site: Path, listener: socket.socket) -> None:
    """Serve until interrupted."""
    with reading(site) as snapshot:
        settings = snapshot.settings
    run(lambda: create_app(site), listener, *capacity(settings))


def run(make_app: Callable[[], Flask], listener: socket.socket, workers: int, threads: int) -> None:
    if sys.platform == "win32":
        run_waitress(make_app, listener, threads)
    else:
        _run_gunicorn(make_app, listener, workers, threads)


def run_waitress(make_app: Callable[[], Flask], listener: socket.socket, threads: int) -> None:
    import waitress

    waitress.serve(make_app(), sockets=[listener], threads=threads, ident="unilod")


def _run_gunicorn(make_app: Callable[[], Flask], listener: socket.socket, workers: int, threads: int) -> None:
    from gunicorn.app.base import BaseApplication

    options: dict[str, Any] = {
        "bind": f"fd://{listener.detach()}",
        "worker_class": "gthread",
        "workers": workers,
        "threads": threads,
        "limit_request_line": 8190,
        "graceful_timeout": 5,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():  # older versions have no control socket
                self.cfg.set(name, options[name])

        def load(self) -> Flask:
            return make_app()

    master = os.getpid()
    try:
        Application().run()
    except SystemExit as stop:
        # A worker is a fork, and would go on to run the caller's code, such as deleting a temporary site.
        if os.getpid() != master:
            os._exit(stop.code if isinstance(stop.code, int) else 0)
        if stop.code:
            raise UnilodError("The server stopped because of the error above.") from None
