"""merge, split and decisions."""

import io
import shlex
from pathlib import Path
from typing import Any

import click

import unilod
from publisher.summary import Summary
from unilod.commands import options
from unilod.commands.summary import say, show

_deciding = options.together(
    options.site,
    click.argument("uris", nargs=-1, required=True, metavar="URI..."),
    click.option("--level", type=click.Choice(["work", "expression"]), help="[default: that of the URIs, else work]"),
    click.option("--note", default="", help="Why; it is kept with the decision, and is not published."),
)


def _show(summary: Summary, site: str) -> None:
    for number in summary.decisions:
        say(f"Decision {number} is recorded. To undo it: unilod decisions {shlex.quote(site)} --undo {number}")
    show(summary, site)


@click.command()
@_deciding
def merge(site: str, uris: tuple[str, ...], **settings: Any) -> None:
    """Decide that works or expressions are one.

    A URI, or a path such as bib/123, names a work, an expression, or a manifestation that embodies one.
    """
    _show(unilod.merge(site, uris, **settings), site)


@click.command()
@_deciding
def split(site: str, uris: tuple[str, ...], **settings: Any) -> None:
    """Take records out of a work or expression.

    The manifestations or expressions that are named leave together. Name their work first if they have several.
    """
    _show(unilod.split(site, uris, **settings), site)


@click.command()
@options.site
@click.option("--format", type=click.Choice(["text", "csv", "json"]), default="text", show_default=True)
@click.option("--undo", type=int, metavar="N", help="Withdraw decision N.")
@click.option("--import", "exported", type=click.Path(), metavar="FILE", help="Record the decisions of a JSON export.")
def decisions(site: str, format: str, undo: int | None, exported: str | None) -> None:
    """List, export, import or undo decisions to merge and split."""
    import msgspec

    from publisher import decisions, updates
    from publisher.site import Site, reading
    from unimarc.spreadsheet import Sheet

    if undo is not None and exported:
        raise click.UsageError("Give --undo or --import, not both.")
    if undo is not None:
        return _show(unilod.undo(site, undo), site)
    if exported:
        return _show(
            updates.decide(Site(site), "import decisions", lambda now: decisions.imported(now, Path(exported))), site
        )
    with reading(site) as snapshot:
        entries = decisions.entries(snapshot.db, snapshot.number)
    rows = [
        (
            each.number,
            each.made,
            "in force" if each.active else "undone",
            each.action,
            each.level,
            each.records,
            each.note,
        )
        for each in entries
    ]
    if format == "json":
        click.echo(msgspec.json.format(msgspec.json.encode(entries)))
    elif format == "csv":
        text = io.StringIO()
        sheet = Sheet(text, ("number", "made", "state", "action", "level", "records", "note"))
        for row in rows:
            sheet.add(row)
        click.echo(text.getvalue().encode(), nl=False)
    elif rows:
        click.echo("\n".join("  ".join(map(str, row)).rstrip() for row in rows))
    else:
        say("No decision has been made. See unilod merge --help and unilod split --help.")
    return None
