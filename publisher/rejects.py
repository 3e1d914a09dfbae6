"""The records that were not published, byte for byte, with a list of why."""

import re
import shutil
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, Self

from unimarc.reading import Raw
from unimarc.spreadsheet import Sheet

COLUMNS = ("file", "record", "offset", "length", "offset_in_rejects", "outcome", "reason")
_TOKEN = re.compile(rb'[^\x00-\x1f<>"]+')


class Rejects:
    """The bytes go to `path` and the list to `path`.csv. Neither is made until there is something to keep."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._stack = ExitStack()
        self._open: tuple[BinaryIO, Sheet] | None = None
        self._unreadable: list[tuple[int, int]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def move_to(self, path: Path) -> str | None:
        """Once closed, give the files their lasting name, if there are any."""
        if not self._open:
            return None
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(self.path, path)
        shutil.move(f"{self.path}.csv", f"{path}.csv")
        return str(path)

    def keep(self, raw: Raw, outcome: str, reason: str) -> None:
        if not self._open:
            listing = open(f"{self.path}.csv", "w", encoding="utf-8", errors="replace", newline="")  # noqa: SIM115
            self._stack.enter_context(listing)
            self._open = self._stack.enter_context(self.path.open("w+b")), Sheet(listing, COLUMNS)
        data, sheet = self._open
        start = data.seek(0, 2)
        data.write(raw.data)
        sheet.add((raw.file, raw.number, raw.offset, len(raw.data), start, outcome, reason))
        if outcome == "rejected":
            self._unreadable.append((start, len(raw.data)))

    def possible_numbers(self) -> set[str]:
        """Whatever could be the 001 of a rejected record, in any container."""
        found = set()
        for start, length in self._unreadable:
            assert self._open
            self._open[0].seek(start)
            for token in _TOKEN.findall(self._open[0].read(length)):
                text = token.decode(errors="replace").strip()
                found |= {text, text.partition("001")[2].strip()} if len(text) < 200 else set()
        return found
