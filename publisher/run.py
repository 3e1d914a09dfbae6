"""What the stages of one run share."""

from dataclasses import dataclass, field
from pathlib import Path

from publisher.catalogue import Catalogue
from publisher.progress import Progress
from publisher.settings import Settings
from publisher.summary import Summary
from publisher.workers import Workers

BATCH = 400


@dataclass
class Run:
    catalogue: Catalogue
    settings: Settings
    release: int
    folder: Path  # of the release being made
    workers: Workers
    progress: Progress
    serving: bool  # False on a temporary site, which needs no findings, indexes or store
    validating: bool
    rederiving: bool = False  # every record is being described again
    summary: Summary = field(default_factory=Summary)

    @property
    def primer(self) -> bytes:
        return bytes(self.catalogue.meta("primer"))
