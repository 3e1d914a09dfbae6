"""Loading records, and publishing releases."""

from pathlib import Path
from typing import BinaryIO

from publisher.summary import Summary
from unilod.api.arguments import Files, Location, Names, bars, names, paths
from unimarc.record import Kind


def load(
    site: Location,
    files: Files,
    *,
    base_uri: str | None = None,
    change_base_uri: bool = False,
    source: str = "",
    full: bool = False,
    force: bool = False,
    dry_run: bool = False,
    encoding: str | None = None,
    kind: Kind | None = None,
    profile: Names = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Summary:
    """Load files or folders of records into a site, which is created if it is new, and publish a release."""
    from publisher import updates
    from publisher.release import Plan
    from publisher.site import Site
    from unimarc.reading import ReadOptions

    with bars(progress) as bar:
        plan = Plan(
            base_uri=base_uri,
            change_base_uri=change_base_uri,
            source=source,
            profiles=names(profile),
            dry_run=dry_run,
            jobs=jobs,
            scheduler=scheduler,
            progress=bar,
        )
        return updates.load(Site(Path(site)), paths(files), plan, ReadOptions(encoding, kind), full=full, force=force)


def convert(
    files: Files,
    out: Location | BinaryIO,
    *,
    base_uri: str | None = None,
    format: str | None = None,
    view: str = "lrm",
    source: str = "",
    settings: Location | None = None,
    rejects: Location | None = None,
    encoding: str | None = None,
    kind: Kind | None = None,
    profile: Names = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Summary:
    """Turn records into RDF without keeping a site. The triples are those that `load` would publish."""
    from publisher import updates
    from publisher.export import export
    from publisher.export.output import check_not_input, is_plain_file, ordered
    from publisher.release import Plan
    from unimarc.reading import ReadOptions

    inputs = paths(files)
    target, order = ordered(out, format, view)
    if isinstance(target, Path):
        check_not_input(target, [*inputs, *paths(settings or ())])
    kept = Path(rejects or (f"{target}.rejects" if is_plain_file(target) else "unilod.rejects"))
    with bars(progress) as bar:
        plan = Plan(
            base_uri=base_uri, source=source, profiles=names(profile), jobs=jobs, scheduler=scheduler, progress=bar
        )
        options = ReadOptions(encoding, kind)
        with updates.temporary_site(inputs, plan, options, kept, Path(settings) if settings else None) as made:
            site, summary = made
            export(site, order, target, bar).add_to(summary)
    return summary


def rebuild(
    site: Location,
    *,
    base_uri: str | None = None,
    change_base_uri: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Summary:
    """Derive everything again from the stored records and the current settings, with the same URIs."""
    from publisher import updates
    from publisher.release import Plan
    from publisher.site import Site

    with bars(progress) as bar:
        plan = Plan(base_uri=base_uri, change_base_uri=change_base_uri, jobs=jobs, scheduler=scheduler, progress=bar)
        return updates.rebuild(Site(Path(site)), plan)


def rollback(site: Location, release: int | None = None, *, dry_run: bool = False, progress: bool = False) -> Summary:
    """Publish the state of an earlier release, by default the one before the current, as a new release."""
    from publisher import updates
    from publisher.release import Plan
    from publisher.site import Site

    with bars(progress) as bar:
        return updates.rollback(Site(Path(site)), Plan(dry_run=dry_run, progress=bar), release)
