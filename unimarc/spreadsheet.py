"""CSV that is safe to open in a spreadsheet."""

import csv
from collections.abc import Iterable
from typing import TextIO

BYTE_ORDER_MARK = "\ufeff"  # without it, Excel reads UTF-8 as a legacy code page


def cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    if isinstance(value, str) and (value.lstrip()[:1] in ("=", "+", "-", "@") or value[:1] in ("\t", "\r")):
        return "'" + value
    return value


class Sheet:
    def __init__(self, out: TextIO, columns: Iterable[str]) -> None:
        out.write(BYTE_ORDER_MARK)
        self._writer = csv.writer(out)
        self._writer.writerow(columns)

    def add(self, row: Iterable[object]) -> None:
        self._writer.writerow(map(cell, row))
