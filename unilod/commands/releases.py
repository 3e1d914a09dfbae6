"""init, releases, rollback, rebuild, backup and restore."""

import shlex
from pathlib import Path
from typing import Any

import click

import unilod
from unilod.commands import options
from unilod.commands.summary import say, show


@click.command()
@options.site
@options.base_uri
def init(site: str, base_uri: str | None) -> None:
    """Write a new site's settings, to edit before the first load."""
    from publisher.site import Site

    say(f"Edit {Site(Path(site)).start(base_uri)}, then run: unilod load {shlex.quote(site)} FILE...")


@click.command()
@options.site
@click.option("--format", type=click.Choice(["text", "json"]), default="text", show_default=True)
def releases(site: str, format: str) -> None:
    """List a site's releases."""
    import msgspec

    found = unilod.releases(site)
    if format == "json":
        click.echo(msgspec.json.format(msgspec.json.encode(found)))
        return
    numbers = ("records", "added", "changed", "deleted", "merged", "split")
    click.echo(f"release  {'published':<20}{''.join(f'{name:>11}' for name in numbers)}{'triples':>15}  made by")
    for release in found:
        did = release.summary
        counts = "".join(f"{n:>11,}" for n in (did.records, did.added, did.changed, did.removed, did.merged, did.split))
        state = " (current)" if release is found[-1] else " (pruned)" if release.pruned else ""
        click.echo(f"{release.number:>7}  {release.published}{counts}{did.triples:>15,}  {release.action}{state}")


@click.command()
@options.site
@click.argument("release", type=int, required=False)
@click.option("--to", type=int, metavar="RELEASE", help="The same as giving RELEASE.")
@options.dry_run
def rollback(site: str, release: int | None, to: int | None, dry_run: bool) -> None:
    """Publish an earlier state as a new release.

    RELEASE is by default the one before the current. URIs minted since then go on answering.
    """
    show(
        unilod.rollback(site, to if release is None else release, dry_run=dry_run, progress=True), site, dry_run=dry_run
    )


@click.command()
@options.site
@options.base_uri
@options.change_base_uri
@options.workers
def rebuild(site: str, **settings: Any) -> None:
    """Derive everything again, with the same URIs.

    Run it to apply changed settings, or a new version of unilod, without waiting for the next load.
    """
    show(unilod.rebuild(site, progress=True, **settings), site)


@click.command()
@options.site
@click.argument("out", type=click.Path())
def backup(site: str, out: str) -> None:
    """Write a consistent backup to one file.

    It is safe during a load. The file holds the non-public fields too.
    """
    say(f"Release {unilod.backup(site, out)} is in {out}. To use it: unilod restore {shlex.quote(out)} NEW-SITE")


@click.command()
@click.argument("backup", type=click.Path())
@options.site
def restore(backup: str, site: str) -> None:
    """Make a site from a backup."""
    show(unilod.restore(backup, site, progress=True), site)
