"""Counting what an export writes, and listing the records that it can't write or that Europeana would refuse."""

from contextlib import ExitStack
from io import TextIOWrapper
from pathlib import Path

from publisher.exported import Exported
from publisher.files import whole_file
from publisher.summary import Remark
from unimarc.spreadsheet import Sheet


class Report(ExitStack):
    """Its file is written only if there is something to report, or if an earlier report would be left standing."""

    def __init__(self, path: Path | None) -> None:
        super().__init__()
        self.result = Exported()
        self._path = path
        self._sheet: Sheet | None = None
        if path and path.exists():
            self._open(path)

    def remark(self, rule: str, example: str) -> None:
        self.result.remarks.setdefault(rule, Remark(0, example)).count += 1

    def add(self, uri: str, label: str, rule: str, reason: str) -> None:
        self.remark(rule, f"{uri}: {reason}")
        if self._path:
            (self._sheet or self._open(self._path)).add((uri, label, rule, reason))
            self.result.report_file = str(self._path)

    def _open(self, path: Path) -> Sheet:
        text = TextIOWrapper(self.enter_context(whole_file(path)), encoding="utf-8", newline="")
        self.callback(text.detach)
        self._sheet = Sheet(text, ("uri", "label", "rule", "reason"))
        return self._sheet
