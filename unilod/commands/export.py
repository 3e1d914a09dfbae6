"""export."""

import sys
from collections.abc import Callable
from typing import Any, BinaryIO

import click

import unilod
from publisher.exported import Exported
from unilod.commands import options
from unilod.commands.summary import counted, say

output: Callable[[Any], Any] = options.together(
    click.option(
        "-o", "--output", metavar="OUT", help="The file to write. Its suffix picks the format; add .gz to compress."
    ),
    click.option(
        "--format",
        metavar="F",
        help="RDF: nt, nq, ttl, rdf, jsonld, jsonl, or zip for EDM. Records: mrc, xml, marcxchange, json, mrk.",
    ),
    click.option(
        "--view",
        type=click.Choice(["lrm", "schema", "edm", "bibframe", "dc"]),
        default="lrm",
        show_default=True,
        help="The vocabulary.",
    ),
)


def destination(name: str | None) -> str | BinaryIO:
    return name if name and name != "-" else sys.stdout.buffer


@click.command()
@options.site
@output
@click.option(
    "--kind",
    multiple=True,
    metavar="KIND",
    help="Only this kind of entity: work, expression, manifestation, agent, person, body, family, place, concept or "
    "reference. For records also bibliographic, authority or holdings. Repeatable.",
)
@click.option("--source", metavar="NAME", help="Records: only those of this source.")
@click.option("--write-uris", is_flag=True, help="Records: write each one's URI into 003, and move another 003 to 033.")
@click.option("--non-public", is_flag=True, help="Records: include the fields that are not public, and holdings.")
@click.option("--accepted-only", is_flag=True, help="EDM: leave out the records that Europeana would refuse.")
@click.option(
    "--report",
    type=click.Path(),
    metavar="FILE",
    help="Where to list the records that can't be written or would be refused.  [default: OUT.report.csv]",
)
def export(site: str, output: str | None, **settings: Any) -> None:
    """Write a site's graph, a view of it, or its records.

    The default is N-Triples on standard output.
    """
    result = unilod.export(site, destination(output), progress=True, **settings)
    _show(result, settings["accepted_only"])
    if result.unwritable:
        click.get_current_context().exit(1)


def _show(result: Exported, accepted_only: bool) -> None:
    for rule, remark in result.remarks.items():
        say(f"warning [{rule}] {remark.example}" + (f" (and {remark.count - 1:,} more)" if remark.count > 1 else ""))
    if result.triples is None:
        say(f"Written    {counted(result.written, 'record')}")
    else:
        say(f"Written    {counted(result.written, 'document')}, {counted(result.triples, 'triple')}")
    if result.unwritable:
        say(f"Left out   {counted(result.unwritable, 'record')} that the format can't hold")
    if result.refused:
        fate = "left out" if accepted_only else "included; --accepted-only leaves them out"
        say(f"Europeana  would refuse {counted(result.refused, 'record')} ({fate})")
    if result.unwritable or result.refused:
        say(f"Report     {result.report_file or 'give --report FILE for the whole list'}")
