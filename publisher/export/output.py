"""Where an export goes."""

import os
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, BinaryIO

from publisher.export.order import RECORD_FORMATS, Order, chosen_format, chosen_view, format_named, suffix_of
from publisher.files import CATALOGUE, RELEASES, SETTINGS, gzip_writer, whole_file
from publisher.syntax import SYNTAXES
from unimarc.errors import UnilodError


def ordered(
    out: str | os.PathLike[str] | BinaryIO,
    format: str | None,
    view: str,
    report: str | os.PathLike[str] | None = None,
    **choices: Any,
) -> tuple[Path | BinaryIO, Order]:
    """The output and what is to go there, or an error if the two can't be had."""
    target = Path(out) if isinstance(out, str | os.PathLike) else out
    path, report_path = target if isinstance(target, Path) else None, Path(report) if report else None
    for each in filter(None, (path, report_path)):
        _check_writable(each)
    if path and report_path and path.resolve() == report_path.resolve():
        raise UnilodError(f"{path} can't hold both the export and the report. Give them two names.")
    found = chosen_view(view)
    form = chosen_format(format, path if path and (path.suffix or is_plain_file(path)) else None, found)
    if not report and is_plain_file(target) and (view == "edm" or form in RECORD_FORMATS):
        report_path = Path(f"{path}.report.csv")
    return target, Order(form, found, report=report_path, **choices)


def opened(out: Path | BinaryIO) -> AbstractContextManager[BinaryIO]:
    if not isinstance(out, Path):
        return nullcontext(out)
    return gzip_writer(out) if out.suffix.lower() == ".gz" else whole_file(out)


def is_plain_file(out: Path | BinaryIO) -> bool:
    """As against a stream, a pipe or a device, beside which no report can be put."""
    return isinstance(out, Path) and (out.is_file() or not out.exists()) and out.parent != Path("/dev")


def _check_writable(out: Path) -> None:
    if out.is_dir():
        raise UnilodError(f"{out} is a folder. Name a file to write, such as {out / 'catalogue.nt'}.")
    if out.exists() and not os.access(out, os.W_OK):
        raise UnilodError(f"{out}: can't be written (Permission denied). Choose another name.")
    if is_plain_file(out):
        try:
            TemporaryFile(dir=out.resolve().parent).close()
        except OSError as error:
            raise UnilodError(
                f"{out}: can't be written ({error.strerror}). Make its folder, or choose another."
            ) from None


def check_not_input(out: Path, inputs: Iterable[str]) -> None:
    """RDF that an earlier run left in a folder of records is no input, and may be replaced."""
    if not out.is_file():
        return
    may_hold_records = format_named(suffix_of(out)) not in SYNTAXES
    for name in inputs:
        with suppress(OSError):  # the reader reports a missing input
            same = os.path.samestat(os.fstat(0) if name == "-" else os.stat(name), out.stat())
            if same or (may_hold_records and Path(name).resolve() in out.resolve().parents):
                raise UnilodError(f"{out} is among the files to read, and would be overwritten. Choose another name.")


def check_not_of_site(out: Path, site: Path) -> None:
    with suppress(ValueError):
        first, *_ = out.resolve().relative_to(site.resolve()).parts
        if first in (SETTINGS, RELEASES) or first.startswith(CATALOGUE):
            raise UnilodError(f"{out} belongs to the site, which writing it would damage. Choose another name.")
