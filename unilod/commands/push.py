"""push."""

from typing import Any

import click

import unilod
from unilod.commands import options
from unilod.commands.summary import counted, say


@click.command()
@options.site
@click.argument("url")
@click.option("--update-url", metavar="URL", help="The SPARQL Update endpoint.  [default: the usual one beside URL]")
@click.option("--graph", metavar="IRI", help='Or "default".  [default: sparql.remote_graph, else the base URI]')
@click.option("--full", is_flag=True, help="Clear the graph, whatever it holds, and send everything.")
def push(site: str, url: str, **settings: Any) -> None:
    """Send the current release, or only its changes, to a SPARQL store.

    URL is the store's Graph Store endpoint. A login is taken from UNILOD_PUSH_USER and UNILOD_PUSH_PASSWORD, or
    UNILOD_PUSH_TOKEN. A push that was interrupted goes on where it stopped.
    """
    done = unilod.push(site, url, progress=True, **settings)
    added = counted(done.added, "triple")
    say(f"The graph {done.graph} holds release {done.release}: {added} added, {done.removed:,} removed.")
