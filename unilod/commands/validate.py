"""validate."""

import sys
from typing import Any

import click

import unilod
from unilod.commands import export, options
from unilod.commands.summary import say


@click.command()
@options.files
@click.option("-o", "--output", metavar="OUT", help="The file to write the report to. Its suffix picks the format.")
@click.option(
    "--format", type=click.Choice(["text", "csv", "json", "html", "turtle"]), help="The report.  [default: text]"
)
@click.option("--shapes", multiple=True, type=click.Path(), metavar="FILE", help="SHACL of your own. Repeatable.")
@click.option("--silence", multiple=True, metavar="RULE", help="A rule not to report; * is any text. Repeatable.")
@click.option(
    "--engine",
    type=click.Choice(["compiled", "pyshacl"]),
    default="compiled",
    show_default=True,
    help="What runs the shapes. pySHACL finds the same, far more slowly.",
)
@click.option("--graph", is_flag=True, help="Also check the graph that is, or would be, published.")
@click.option("--settings", type=click.Path(), metavar="FILE", help="A unilod.toml to follow.")
@options.reading
def validate(files: tuple[str, ...], output: str | None, **settings: Any) -> None:
    """List what is wrong with records, in each one and across them.

    FILE is a file, folder or archive of records, or - for standard input. Name a site instead to report on the
    records that it holds. The exit status is 1 if there are violations.
    """
    totals = unilod.validate(files, export.destination(output), progress=True, **settings)
    # The text report ends with the same line.
    if output not in (None, "-") or settings["format"] not in (None, "text"):
        say(totals.in_words())
    sys.exit(1 if totals.violations else 0)
