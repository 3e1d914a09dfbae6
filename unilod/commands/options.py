"""The options that several commands share."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

PROFILES = ("libis", "libis-older", "bnf", "sudoc", "koha")
KINDS = {"bibliographic": "bibliographic", "authority": "authority", "holdings": "holdings"}
KINDS |= {"bib": "bibliographic", "auth": "authority"}


def together(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


site = click.argument("site", type=click.Path())
files = click.argument("files", nargs=-1, required=True, metavar="FILE...", type=click.Path(allow_dash=True))
base_uri = click.option("--base-uri", metavar="URI", help="What every URI starts with.")
change_base_uri = click.option(
    "--change-base-uri", is_flag=True, help="Allow a site's base URI, and so every URI, to change."
)
source = click.option("--source", default="", metavar="NAME", help="Keep these records apart from other catalogues'.")
dry_run = click.option("--dry-run", is_flag=True, help="Say what would change, and change nothing.")
force = click.option("--force", is_flag=True, help="Go on even if many records would be removed.")

workers: Callable[[Any], Any] = together(
    click.option(
        "--jobs", type=click.IntRange(1), metavar="N", help="Worker processes.  [default: one a core, up to 8]"
    ),
    click.option("--scheduler", metavar="ADDRESS", help="Run the per-record stages on this Dask cluster."),
)

decoding: Callable[[Any], Any] = together(
    click.option("--encoding", metavar="NAME", help="The character set, if it can't be told from the bytes."),
    click.option(
        "--kind",
        type=click.Choice(list(KINDS)),
        callback=lambda _context, _option, value: KINDS.get(value),
        metavar="[bibliographic|authority|holdings]",
        help="The kind of every record, if it can't be told from the content.",
    ),
    click.option("--profile", multiple=True, type=click.Choice(PROFILES), help="Local practice to follow. Repeatable."),
)
reading: Callable[[Any], Any] = together(decoding, workers)
