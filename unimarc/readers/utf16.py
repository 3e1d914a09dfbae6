"""UTF-16 files are split as UTF-8, and their records then given back the bytes and offsets that they have on disk."""

import codecs
from collections.abc import Iterator

from unimarc.readers.raw import Raw
from unimarc.readers.window import Readable

_CONTINUATION = bytes(range(0x80, 0xC0))
_WITHIN_THE_FIRST_PLANE = bytes(range(0xF0))


def byte_order(head: bytes) -> str:
    """The codec, if the file is UTF-16: by its mark, or by the zero bytes that ASCII markup has."""
    even, odd = head[0:400:2].count(0), head[1:400:2].count(0)
    if head.startswith(codecs.BOM_UTF16_LE) or odd > 4 * even + 4:
        return "utf-16-le"
    return "utf-16-be" if head.startswith(codecs.BOM_UTF16_BE) or even > 4 * odd + 4 else ""


class Transcoder:
    def __init__(self, stream: Readable, codec: str) -> None:
        self._stream = stream
        self._codec = codec
        self._decoder = codecs.getincrementaldecoder(codec)("replace")
        self._unlocated = bytearray()
        self._offset_in_utf8 = self._offset_on_disk = 0

    def read(self, size: int, /) -> bytes:
        while True:
            chunk = self._stream.read(size)
            data = self._decoder.decode(chunk, final=not chunk).encode()
            if data or not chunk:
                self._unlocated += data
                return data

    def as_on_disk(self, raws: Iterator[Raw]) -> Iterator[Raw]:
        for raw in raws:
            step = raw.offset - self._offset_in_utf8
            passed = self._unlocated[:step]
            del self._unlocated[:step]
            units = len(passed.translate(None, _CONTINUATION)) + len(passed.translate(None, _WITHIN_THE_FIRST_PLANE))
            self._offset_in_utf8 += step
            self._offset_on_disk += 2 * units
            raw.offset, raw.data = self._offset_on_disk, raw.data.decode(errors="replace").encode(self._codec)
            yield raw
