"""query."""

import sys
from typing import BinaryIO

import click

from unilod.api import querying
from unilod.commands import options
from unilod.commands.summary import counted, say
from unimarc.errors import InputError

LONGEST_QUERY = 1_000_000  # the most that the settings can allow


@click.command()
@options.site
@click.argument("sparql", required=False, metavar="[SPARQL]")
@click.option("-f", "--file", type=click.File("rb"), metavar="FILE", help="Read the query from this file.")
@click.option(
    "--format",
    metavar="F",
    help="table, csv, tsv, json, xml or spreadsheet; for a graph, table, ttl, nt, rdf or jsonld.  "
    "[default: table on a terminal, else csv or ttl]",
)
@click.option("-o", "--output", metavar="OUT", help="The file to write; its suffix picks the format.")
@click.option(
    "--timeout", type=click.FloatRange(0, min_open=True), metavar="SECONDS", help="Stop the query after this long."
)
def query(
    site: str, sparql: str | None, file: BinaryIO | None, format: str | None, output: str | None, timeout: float | None
) -> None:
    """Run a SPARQL query on a site.

    The usual prefixes are declared. With no SPARQL, or with -, the query is read from standard input.
    """
    text = _text(sparql, file)
    if output and output != "-":
        querying.write_query(site, text, output, format=format, timeout=timeout)
    elif format == "table" or (not format and sys.stdout.isatty()):
        _show(querying.query(site, text, timeout=timeout))
    else:
        querying.write_query(site, text, sys.stdout.buffer, format=format, timeout=timeout)


def _text(sparql: str | None, file: BinaryIO | None) -> str:
    if sparql is not None and file:
        raise click.UsageError("Give the query or --file, not both.")
    if sparql not in (None, "-"):
        return str(sparql)
    if sparql is None and not file and sys.stdin.isatty():
        raise click.UsageError("Give a query, such as 'SELECT * { ?s rdfs:label ?label } LIMIT 10'.")
    data = (file or sys.stdin.buffer).read(LONGEST_QUERY + 1)
    if len(data) > LONGEST_QUERY:
        raise InputError("The query is longer than 1 MB.")
    try:
        return data.decode()
    except UnicodeDecodeError:
        raise InputError("The query is not UTF-8. Save it in that encoding.") from None


def _show(result: querying.QueryResult) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    if not result.columns:
        click.echo("true" if result else "false")
        return
    table = Table(*(Column(name, overflow="fold") for name in result.columns), box=box.SIMPLE_HEAD, show_edge=False)
    for row in result.rows:
        table.add_row(*(Text("".join(c if c.isprintable() else " " for c in value or "")) for value in row))
    Console().print(table)
    say(counted(len(result.rows), "row"))
