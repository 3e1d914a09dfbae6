"""The list of a release's files, with their sizes and sums. Only what it lists is served."""

import hashlib
from pathlib import Path
from typing import Literal

import msgspec
from msgspec import Struct

from publisher.files import DUMPS, release_folder, whole_file
from publisher.snapshot import Snapshot

MANIFEST = "manifest.json"
SUMS = "SHA256SUMS"


class Dump(Struct, omit_defaults=True):
    name: str
    holds: Literal["graph", "links", "added", "removed", "redirects", "sums"]
    format: str  # the suffix of a syntax, or beacon, csv or txt
    view: str = ""
    kind: str = ""  # of entity
    target: str = ""  # of a link set
    triples: int | None = None
    size: int = -1
    sha256: str = ""


def write_manifest(site: Snapshot, dumps: list[Dump]) -> None:
    folder = site.folder / DUMPS
    sums: dict[tuple[int, int] | Path, str] = {}

    def measure(dump: Dump) -> None:
        path = folder / dump.name
        status = path.stat()
        # The first release has its largest file under two names.
        identity = (status.st_dev, status.st_ino) if status.st_nlink > 1 else path
        if identity not in sums:
            with path.open("rb") as file:
                sums[identity] = hashlib.file_digest(file, "sha256").hexdigest()
        dump.size, dump.sha256 = status.st_size, sums[identity]

    for dump in dumps:
        measure(dump)
    with whole_file(folder / SUMS) as file:
        file.write("".join(f"{dump.sha256}  {dump.name}\n" for dump in dumps).encode())
    measure(last := Dump(SUMS, "sums", "txt"))
    with whole_file(folder / MANIFEST) as file:
        file.write(msgspec.json.encode([*dumps, last]))


def read_manifest(site: Snapshot, number: int) -> list[Dump]:
    """Empty if the release has no files, as when a site has been restored from its catalogue alone."""
    try:
        return msgspec.json.decode((release_folder(site.site, number) / DUMPS / MANIFEST).read_bytes(), type=list[Dump])
    except FileNotFoundError:
        return []
