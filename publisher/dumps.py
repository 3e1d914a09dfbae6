"""The dumps that a release is published with."""

from publisher.files import DUMPS, gzip_writer
from publisher.progress import Progress
from publisher.snapshot import Snapshot


def make_dumps(site: Snapshot, progress: Progress) -> None:
    progress.start("Writing dumps")
    with gzip_writer(site.folder / DUMPS / "all.nt.gz") as file:
        for _, triples in site.each_document():
            file.write(triples)
