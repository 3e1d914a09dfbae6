"""serve and demo."""

import signal
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import unilod
from unilod.api.serving import HOST, PORT
from unilod.commands import options
from unilod.commands.summary import say

SAMPLE = Path(unilod.__file__).with_name("sample")
_SETTINGS = """title = "unilod sample catalogue"
description = "A few dozen UNIMARC records, published as linked data."
"""

address = options.together(
    click.option("--host", default=HOST, show_default=True, metavar="H", help="0.0.0.0 opens it to other machines."),
    click.option(
        "--port", default=PORT, show_default=True, type=click.IntRange(0, 65535), metavar="P", help="0 is any free one."
    ),
)


@click.command()
@options.site
@address
def serve(site: str, host: str, port: int) -> None:
    """Serve a site: its pages, RDF, SPARQL and dumps.

    A new release is served as soon as it is published.
    """
    unilod.serve(site, host=host, port=port, ready=lambda url: _announce(site, url))


@click.command()
@address
def demo(host: str, port: int) -> None:
    """Publish a sample catalogue and serve it.

    The site is temporary, and is removed when the server stops.
    """
    from web import server

    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that it is removed during the load too
    with server.listen(host, port) as listener, TemporaryDirectory(prefix="unilod-demo-") as folder:
        url, site = server.address_of(listener), Path(folder)
        (site / "unilod.toml").write_text(_SETTINGS, encoding="utf-8")
        summary = unilod.load(site, SAMPLE, base_uri=url, jobs=1, progress=True)
        _announce(f"{summary.records} sample records", url)
        server.serve(site, listener)


def _announce(what: str, url: str) -> None:
    say(f"Serving {what} at {url} (Ctrl+C stops it)")
