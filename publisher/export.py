"""Writing a release out."""

from typing import BinaryIO

from publisher.snapshot import Snapshot


def export(site: Snapshot, out: BinaryIO) -> None:
    for _, triples in site.each_document():
        out.write(triples)
