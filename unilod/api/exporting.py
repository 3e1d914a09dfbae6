"""Writing a site's graph or records out."""

from pathlib import Path
from typing import BinaryIO

from publisher.exported import Exported
from unilod.api.arguments import Location, Names, bars, names


def export(
    site: Location,
    out: Location | BinaryIO,
    *,
    format: str | None = None,
    view: str = "lrm",
    kind: Names = (),
    source: str | None = None,
    non_public: bool = False,
    write_uris: bool = False,
    accepted_only: bool = False,
    report: Location | None = None,
    progress: bool = False,
) -> Exported:
    """Write the current release to a file, whose suffix picks the format, or to a binary stream."""
    from publisher.export import export as write
    from publisher.export.output import check_not_of_site, ordered
    from publisher.site import reading

    target, order = ordered(
        out,
        format,
        view,
        report,
        kinds=names(kind),
        source=source,
        non_public=non_public,
        write_uris=write_uris,
        accepted_only=accepted_only,
    )
    for path in (target, order.report):
        if isinstance(path, Path):
            check_not_of_site(path, Path(site))
    with reading(Path(site)) as snapshot, bars(progress) as bar:
        return write(snapshot, order, target, bar)
