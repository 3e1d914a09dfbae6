"""The files of a site and of a release."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, cast

from isal import igzip

SETTINGS = "unilod.toml"
CATALOGUE = "catalogue.sqlite"
RELEASES = "releases"
REPORTS = "reports"
WORK = ".work"

STORE = "store"
DUMPS = "dumps"
ADDED = f"{DUMPS}/added.nt.gz"
REMOVED = f"{DUMPS}/removed.nt.gz"


def release_folder(site: Path, number: int) -> Path:
    return site / RELEASES / f"{number:06}"


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """A file that appears under its name only once it is complete and on disk."""
    if path.exists() and not path.is_file():  # a pipe or a device, such as /dev/stdout
        with path.open("wb") as stream:
            yield stream
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    try:
        with partial.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def gzip_writer(path: Path) -> Iterator[BinaryIO]:
    """As `whole_file`, compressed. The same data gives the same bytes, as the header has no name or time."""
    with (
        whole_file(path) as file,
        igzip.IGzipFile("", "wb", 2, file, mtime=0) as compressed,  # type: ignore[no-untyped-call]
        io.BufferedWriter(compressed, 1 << 20) as buffered,
    ):
        yield cast(BinaryIO, buffered)
