"""Writing a site's graph or records out."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from publisher.exported import Exported
from unilod.api.arguments import Location, Names, bars, names

if TYPE_CHECKING:
    from publisher.export.order import Order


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
    from publisher.export.output import check_not_of_site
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


def ordered(
    out: Location | BinaryIO, format: str | None, view: str, report: Location | None = None, **choices: Any
) -> tuple[Path | BinaryIO, "Order"]:
    """The output and what is to go there, or an error if the two can't be had."""
    from publisher.export.order import RECORD_FORMATS, Order, chosen_format, chosen_view
    from publisher.export.output import check_writable, is_plain_file
    from unimarc.errors import UnilodError

    target = Path(out) if isinstance(out, str | PathLike) else out
    path = target if isinstance(target, Path) else None
    for each in filter(None, (path, Path(report) if report else None)):
        check_writable(each)
    if path and report and path.resolve() == Path(report).resolve():
        raise UnilodError(f"{path} can't hold both the export and the report. Give them two names.")
    found = chosen_view(view)
    form = chosen_format(format, path if path and (path.suffix or is_plain_file(path)) else None, found)
    if not report and is_plain_file(target) and (view == "edm" or form in RECORD_FORMATS):
        report = f"{path}.report.csv"
    return target, Order(form, found, report=Path(report) if report else None, **choices)
