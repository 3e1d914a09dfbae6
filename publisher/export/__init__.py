"""Writing a release out, as a graph or as records."""

from pathlib import Path
from typing import BinaryIO

from publisher.export.graph import write_graph
from publisher.export.order import RECORD_FORMATS, Order
from publisher.export.output import opened
from publisher.export.records import write_records
from publisher.export.report import Report
from publisher.exported import Exported
from publisher.progress import Progress
from publisher.snapshot import Snapshot


def export(site: Snapshot, order: Order, out: Path | BinaryIO, progress: Progress) -> Exported:
    """A file appears only once it is whole."""
    write = write_records if order.format in RECORD_FORMATS else write_graph
    with Report(order.report) as report, opened(out) as file:
        write(site, order, file, report, progress)
    return report.result
