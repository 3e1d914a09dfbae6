"""Validating files or a site."""

from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack
from io import TextIOWrapper
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, Literal

from shapes.totals import Totals
from unilod.api.arguments import Files, Location, Names, bars, names, paths
from unimarc.errors import UnilodError
from unimarc.record import Kind

if TYPE_CHECKING:
    from publisher.snapshot import Snapshot
    from shapes.reports import Checked

_SUFFIXES = {".txt": "text", ".csv": "csv", ".json": "json", ".html": "html", ".htm": "html", ".ttl": "turtle"}


def validate(
    files: Files,
    out: Location | BinaryIO | None = None,
    *,
    format: str | None = None,
    shapes: Files = (),
    silence: Names = (),
    engine: Literal["compiled", "pyshacl"] = "compiled",
    graph: bool = False,
    settings: Location | None = None,
    encoding: str | None = None,
    kind: Kind | None = None,
    profile: Names = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Totals:
    """Check files or folders of records, or one site, and write a report to `out` if it is given."""
    from publisher import validation
    from publisher.release import Plan
    from publisher.site import Site, reading
    from shapes.options import ValidationOptions
    from shapes.validator import Validator
    from unimarc.reading import ReadOptions

    inputs = paths(files)
    asked = ValidationOptions(shapes=tuple(paths(shapes)), silence=names(silence), engine=engine)
    target = Path(out) if isinstance(out, str | PathLike) else out
    format = _format(format, target)
    sites = [name for name in inputs if Site(name).exists]
    if sites and (len(inputs) > 1 or any((asked.shapes, engine != "compiled", settings, encoding, kind, profile))):
        raise UnilodError(
            f"{sites[0]} is a site, whose findings follow from its own records and unilod.toml. "
            "Name it alone, with no option that changes the rules or the reading."
        )
    with bars(progress) as bar, ExitStack() as stack:
        # Opened first, so that a wrong name is refused before the work is done.
        file = _open(stack, target, [*inputs, *asked.shapes, *paths(settings or ())], sites) if target else None
        if sites:
            site = stack.enter_context(reading(sites[0]))
            records = validation.of_site(site, asked.silence, graph=graph)
        else:
            if asked.shapes:
                Validator(asked, names(profile))  # so that a faulty file is refused at once, by the name it was given
            plan = Plan(profiles=names(profile), jobs=jobs, scheduler=scheduler, progress=bar)
            options, given = ReadOptions(encoding, kind), Path(settings) if settings else None
            site, records = stack.enter_context(validation.of_files(inputs, plan, options, asked, given, graph=graph))
        bar.start("Checking across records")
        return _write(site, records, inputs, format, file)


def _format(given: str | None, target: Path | BinaryIO | None) -> str:
    choices = ", ".join(dict.fromkeys(_SUFFIXES.values()))
    if given and given not in _SUFFIXES.values():
        raise UnilodError(f"There is no report format {given!r}. Choose from {choices}.")
    suffix = Path(target.name.lower().removesuffix(".gz")).suffix if isinstance(target, Path) else ""
    if not given and suffix and suffix not in _SUFFIXES:
        raise UnilodError(f"{target}: no report has the suffix {suffix}. Give a format: one of {choices}.")
    return given or _SUFFIXES.get(suffix, "text")


def _open(stack: ExitStack, target: Path | BinaryIO, inputs: list[str], sites: list[str]) -> BinaryIO:
    from publisher.export.output import check_not_input, check_not_of_site, opened

    if isinstance(target, Path):
        check_not_input(target, [name for name in inputs if not Path(name).is_dir()])
        for site in sites:
            check_not_of_site(target, Path(site))
    try:
        return stack.enter_context(opened(target))
    except OSError as error:
        raise UnilodError(f"{target}: can't be written ({error.strerror}). Choose another name.") from None


def _write(
    site: "Snapshot", records: Iterator["Checked"], inputs: list[str], format: str, file: BinaryIO | None
) -> Totals:
    from shapes.loading import shape_iris
    from shapes.reports import WRITERS, Report

    subject = Path(inputs[0]).name or inputs[0]
    subject += f" and {len(inputs) - 1:,} more" if len(inputs) > 1 else ""
    report = Report(subject, shape_iris(site.settings.validation.shapes) if format == "turtle" else {})
    if file is None:
        deque(report.counting(records), 0)
        return report.totals()
    text = TextIOWrapper(file, encoding="utf-8", errors="replace", newline="")
    try:
        WRITERS[format](report, records, text)
    finally:
        text.detach()
    return report.totals()
