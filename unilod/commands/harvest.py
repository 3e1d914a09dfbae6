"""harvest."""

from typing import Any

import click

import unilod
from unilod.commands import options
from unilod.commands.summary import show


@click.command()
@options.site
@click.argument("url")
@click.option("--metadata-prefix", metavar="NAME", help="The format to ask for.  [default: the one most like UNIMARC]")
@click.option("--set", "set_spec", metavar="SET", help="Take only this set.")
@click.option(
    "--from", "since", metavar="DATE", help="Take what changed from this day or time.  [default: last harvest]"
)
@click.option("--full", is_flag=True, help="Take everything, and delete the source's records that the endpoint lacks.")
@options.base_uri
@options.change_base_uri
@options.source
@options.force
@options.dry_run
@options.reading
def harvest(site: str, url: str, **settings: Any) -> None:
    """Load new, changed and deleted records from an OAI-PMH endpoint.

    The site is created if it is new. A login is taken from UNILOD_HARVEST_USER and UNILOD_HARVEST_PASSWORD, or
    UNILOD_HARVEST_TOKEN. A harvest that was interrupted goes on where it stopped.
    """
    show(unilod.harvest(site, url, progress=True, **settings), site, dry_run=settings["dry_run"])
