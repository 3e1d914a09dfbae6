"""explain, review and score."""

import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

import unilod
from unilod.commands import options
from unilod.commands.summary import counted, say

if TYPE_CHECKING:
    from publisher.explain import WorkAccount

T = TypeVar("T")

SHOWN = 40
_format = click.option("--format", type=click.Choice(["text", "json"]), default="text", show_default=True)


@click.command()
@options.site
@click.argument("uri")
@_format
def explain(site: str, uri: str, format: str) -> None:
    """Show why records share a work, and why others don't.

    URI, or a path such as bib/123, names a work, an expression or a manifestation. Long lists are whole only in JSON.
    """
    accounts = unilod.explain(site, uri)
    if format == "json":
        return _print_json(accounts)
    for number, account in enumerate(accounts):
        for line in [""] * bool(number) + list(_lines(account)):
            # Record text must not be able to drive the terminal.
            click.echo("".join(c if c.isprintable() else " " for c in line))
    return None


def _print_json(value: object) -> None:
    import msgspec

    click.echo(msgspec.json.format(msgspec.json.encode(value)))


def _rest(items: Sequence[T], indent: str) -> list[str]:
    return [f"{indent}and {len(items) - SHOWN:,} more"] if len(items) > SHOWN else []


def _lines(account: "WorkAccount") -> Iterator[str]:
    yield f"{account.work}  {account.label}"
    records = sorted(account.records, key=lambda each: (account.expressions.get(each.expression, ""), each.expression))
    expression = ""
    for each in records[:SHOWN]:
        if each.expression != expression:
            expression = each.expression
            yield f"  {expression}  {account.expressions[expression]}"
        yield f"    {each.record}  {each.title}"
        yield from (f"      not used: {reason}" for reason in each.unused)
    yield from _rest(records, "    ")
    yield "Joined by" if account.joins else "No other record shares its evidence."
    for join in account.joins[:SHOWN]:
        yield f"  {join.evidence}: {join.value}"
        yield "    " + ", ".join(f"{record} {tag}".strip() for record, tag in join.fields[:SHOWN])
        yield from _rest(join.fields, "    ")
    yield from _rest(account.joins, "  ")
    if account.near_misses:
        yield "Near misses"
    for miss in account.near_misses[:SHOWN]:
        yield f"  {miss.record}  {miss.title}  (in {miss.work})"
        yield f"    kept apart: {miss.veto}"
    yield from _rest(account.near_misses, "  ")


@click.command()
@options.site
@click.option("-o", "--out", default="-", type=click.Path(dir_okay=False, allow_dash=True), help="[default: stdout]")
def review(site: str, out: str) -> None:
    """List doubtful groupings as CSV, to merge or split."""
    from publisher.explain import Doubt, doubts
    from publisher.site import reading
    from unimarc.spreadsheet import Sheet

    text = io.StringIO()
    sheet = Sheet(text, Doubt._fields)
    with reading(site) as snapshot:
        rows = sorted(doubts(snapshot))
    for row in rows:
        sheet.add(row)
    with click.open_file(out, "wb") as file:
        file.write(text.getvalue().encode())
    say(f"{counted(len(rows), 'doubtful case')}. Look into one with unilod explain, and settle it with merge or split.")


@click.command()
@options.site
@click.argument("csv", type=click.Path(dir_okay=False))
@click.option("--source", default="", metavar="NAME", help="The source that the record numbers belong to.")
@_format
def score(site: str, csv: str, source: str, format: str) -> None:
    """Measure the grouping against your own list of works.

    Each line of CSV gives a record, by its 001 or URI, and any name for its work. Only these records are scored.
    """
    from publisher import explain
    from publisher.site import reading

    with reading(site) as snapshot:
        result, missing = explain.score(snapshot, Path(csv), source)
    if missing:
        say(f"warning: left out {counted(len(missing), 'record')} that the site lacks, such as {missing[0]}")
    if format == "json":
        return _print_json({**result._asdict(), "precision": result.precision, "recall": result.recall})
    click.echo(f"Records    {result.records:,}")
    click.echo(
        f"Precision  {_share(result.precision)}  {result.right:,} of the {result.found:,} pairs that share a work"
    )
    click.echo(f"Recall     {_share(result.recall)}  {result.right:,} of the {result.expected:,} pairs that should")
    return None


def _share(value: float | None) -> str:
    return "  n/a" if value is None else f"{value:.3f}"
