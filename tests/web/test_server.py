import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest

posix = pytest.mark.skipif(sys.platform == "win32", reason="sends signals")


@contextmanager
def running(*arguments, stop=signal.SIGTERM, **environment):
    """A server in its own process, and a client for the address that it prints."""
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=os.environ | environment) as process:
        try:
            address = next(found[0] for line in process.stderr if (found := re.search(r"http://\S+/", line)))
            with httpx.Client(base_url=address, timeout=60, trust_env=False) as client:
                yield client
        finally:
            process.send_signal(stop)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 0


@posix
def test_serve(site):
    with running("-m", "unilod", "serve", site, "--port", 0) as client:
        assert client.base_url.host == "127.0.0.1"
        response = client.get("/auth/A1")
        assert (response.headers["Server"], "Stoker" in response.text) == ("gunicorn", True)


@posix
def test_demo_publishes_at_the_address_it_serves_and_cleans_up(tmp_path):
    with running("-m", "unilod", "demo", "--port", 0, stop=signal.SIGINT, TMPDIR=str(tmp_path)) as client:
        sitemap = client.get("/sitemaps/1.xml").text
        uri = re.search("<loc>(.*?)</loc>", sitemap)[1]
        assert uri.startswith(str(client.base_url))
        assert client.get(uri).status_code == 200
        assert list(tmp_path.glob("unilod-demo-*"))
    assert not list(tmp_path.glob("unilod-demo-*"))


@posix
def test_the_server_of_windows(site):
    script = """if True:
        import sys, unilod
        from web import server
        listener = server.listen("127.0.0.1", 0)
        print(server.address_of(listener), file=sys.stderr, flush=True)
        server.run_waitress(lambda: unilod.create_app(sys.argv[1]), listener, 2)"""
    with running("-c", script, site, stop=signal.SIGINT) as client:
        assert "Stoker" in client.get("/auth/A1").text


def test_a_port_that_is_taken(site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = [sys.executable, "-m", "unilod", "serve", str(site), "--port", str(port)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2
    assert (
        done.stderr
        == f"unilod: Port {port} on 127.0.0.1 is in use. Stop what uses it, or choose another with --port.\n"
    )
