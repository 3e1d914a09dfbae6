"""A site's history, its backups, and its cataloguers' decisions."""

from pathlib import Path
from typing import Literal

from publisher.summary import Release, Summary
from unilod.api.arguments import Location, Names, bars, names


def releases(site: Location) -> list[Release]:
    """Every release of a site, the first one first."""
    from publisher.site import reading

    with reading(Path(site)) as snapshot:
        return snapshot.releases()


def backup(site: Location, out: Location) -> int:
    """Write all that a site can't derive again to one file, and return the number of the release that it holds."""
    from publisher.backup import back_up
    from publisher.site import Site

    return back_up(Site(Path(site)), Path(out))


def restore(backup: Location, site: Location, *, progress: bool = False) -> Summary:
    """Make a site, in a new folder, from a backup."""
    from publisher import backup as backups
    from publisher.release import Plan
    from publisher.site import Site

    with bars(progress) as bar:
        return backups.restore(Path(backup), Site(Path(site)), Plan(rebuild=True, progress=bar))


def merge(
    site: Location, uris: Names, *, level: Literal["work", "expression"] | None = None, note: str = ""
) -> Summary:
    """Decide that some works or expressions, or those of some manifestations, are one."""
    from publisher import decisions, updates
    from publisher.site import Site

    return updates.decide(Site(Path(site)), "merge", lambda now: [decisions.merging(now, names(uris), level, note)])


def split(
    site: Location, uris: Names, *, level: Literal["work", "expression"] | None = None, note: str = ""
) -> Summary:
    """Decide that some records leave their work or expression together. That group may be named first."""
    from publisher import decisions, updates
    from publisher.site import Site

    return updates.decide(Site(Path(site)), "split", lambda now: [decisions.splitting(now, names(uris), level, note)])


def undo(site: Location, decision: int) -> Summary:
    """Withdraw a decision, by its number."""
    from publisher import updates
    from publisher.site import Site

    return updates.undo(Site(Path(site)), decision)
