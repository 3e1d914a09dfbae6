"""Servers that a test starts for itself, on loopback."""

import socket
import subprocess
import threading
import time
from contextlib import contextmanager, suppress

from werkzeug import Request
from werkzeug.serving import WSGIRequestHandler, make_server


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


@contextmanager
def serving(app):
    """Serves a WSGI application, and gives its address."""
    server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=_Quiet)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


def mock(respond):
    """As `serving`, for a function from a request to a response."""
    return serving(Request.application(respond))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return result


@contextmanager
def running(command, port=None, **options):
    """A program, once it listens on the port."""

    def listens():
        assert process.poll() is None, f"{command[0]} has stopped"
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True

    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options) as process:
        try:
            if port:
                until(listens)
            yield process
        finally:
            process.kill()
