"""load and convert."""

from typing import Any

import click

import unilod
from unilod.commands import export, options
from unilod.commands.summary import show


@click.command()
@options.site
@options.files
@options.base_uri
@options.change_base_uri
@options.source
@click.option("--full", is_flag=True, help="The files are the whole source: delete the records that they lack.")
@options.force
@options.dry_run
@options.reading
def load(site: str, files: tuple[str, ...], **settings: Any) -> None:
    """Load records into a site, creating it if it is new.

    FILE is a file, folder or archive of authority, bibliographic or holdings records, or - for standard input.
    On an existing site, only what has changed is redone.
    """
    show(unilod.load(site, files, progress=True, **settings), site, dry_run=settings["dry_run"])


@click.command()
@options.files
@export.output
@options.base_uri
@options.source
@click.option("--settings", type=click.Path(), metavar="FILE", help="A unilod.toml to follow.")
@click.option("--rejects", type=click.Path(), metavar="FILE", help="Where rejected records go.  [default: OUT.rejects]")
@options.reading
def convert(files: tuple[str, ...], output: str | None, **settings: Any) -> None:
    """Turn records into RDF, without keeping a site.

    The default is N-Triples on standard output.
    """
    show(unilod.convert(files, export.destination(output), progress=True, **settings))
