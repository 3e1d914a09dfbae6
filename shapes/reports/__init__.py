"""The reports. Each reads the findings once, as they come, so that a large catalogue needs no more memory."""

from collections.abc import Callable, Iterable
from typing import TextIO

from shapes.reports.data import write_csv, write_json, write_turtle
from shapes.reports.page import write_html
from shapes.reports.tally import Checked, Report
from shapes.reports.text import write_text

__all__ = ["WRITERS", "Checked", "Report"]

WRITERS: dict[str, Callable[[Report, Iterable[Checked], TextIO], None]] = {
    "text": write_text,
    "csv": write_csv,
    "json": write_json,
    "html": write_html,
    "turtle": write_turtle,
}
