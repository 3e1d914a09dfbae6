"""A stream seen through a buffer that always holds the whole of the next record, so splitters need no refill logic."""

from collections.abc import Callable
from typing import Protocol

from unimarc.readers.raw import MAX_RECORD_BYTES, TOO_LARGE, Container, Raw


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class Window:
    def __init__(self, name: str, stream: Readable, container: Container, skipped: Callable[[str], None]) -> None:
        self.name = name
        self.skipped = skipped
        self.data = b""
        self.position = 0
        self._stream = stream
        self._container = container
        self._base = 0
        self.count = 0
        self.ended = False
        self._overflow_at = -1

    def fill(self) -> bool:
        """Read ahead if need be, which moves `data` and `position`. False at the end of the stream."""
        if not self.ended and self.unread <= MAX_RECORD_BYTES:
            parts = [self.data[self.position :]]
            size = len(parts[0])
            while size < MAX_RECORD_BYTES * 3 // 2 and (part := self._stream.read(2**20)):
                parts.append(part)
                size += len(part)
            self.ended = size < MAX_RECORD_BYTES * 3 // 2
            self._base += self.position
            self.data, self.position = b"".join(parts), 0
        return self.position < len(self.data)

    @property
    def unread(self) -> int:
        return len(self.data) - self.position

    @property
    def offset(self) -> int:
        return self._base + self.position

    @property
    def limit(self) -> int:
        """How far a record that starts at `position` may reach."""
        return min(len(self.data), self.position + MAX_RECORD_BYTES)

    def take(self, end: int, fault: str = "") -> Raw:
        """The bytes from `position` to `end` as the next record. One past the limit is rejected piece by piece."""
        offset = self._base + self.position
        if offset == self._overflow_at:
            fault = f"the rest of a record with {TOO_LARGE}"
        if end - self.position >= MAX_RECORD_BYTES:
            fault, self._overflow_at = TOO_LARGE, self._base + end
        data, self.position = self.data[self.position : end], end
        return self.piece(offset, data, fault)

    def piece(self, offset: int, data: bytes, fault: str = "") -> Raw:
        self.count += 1
        return Raw(self.name, offset, self.count, data, self._container, fault=fault)
