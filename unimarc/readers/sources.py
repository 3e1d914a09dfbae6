"""The files behind what the user names: folders, archives, compressed files and standard input."""

import bz2
import gzip
import lzma
import os
import shutil
import sys
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, Final, cast

from msgspec import Struct

from unimarc.errors import InputError
from unimarc.readers.window import Readable

MAX_EXPANSION: Final = 500
EXPANSION_ALLOWANCE: Final = 32 * 2**20
MAX_ARCHIVE_DEPTH: Final = 4
STDIN: Final = "-"

_HEAD = 2**16
_DECOMPRESSORS: dict[bytes, Callable[[Any], Readable]] = {
    b"\x1f\x8b": lambda stream: gzip.GzipFile(fileobj=stream, mode="rb"),
    b"BZh": bz2.BZ2File,
    b"\xfd7zXZ": lzma.LZMAFile,
}
_DAMAGE = (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)


class Meter:
    """The bytes read from one file on disk, and those that came out of it at all levels of compression."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.read = 0
        self.expanded = 0

    def count_read(self, size: int) -> None:
        self.read += size

    def count_expanded(self, size: int) -> None:
        self.expanded += size
        if self.expanded > EXPANSION_ALLOWANCE + MAX_EXPANSION * self.read:
            raise InputError(
                f"{self.name} expands to more than {MAX_EXPANSION} times its size, which is the limit; "
                "if you trust it, unpack it first"
            )


class Stream:
    """A stream whose start can be looked at before it is read, and whose faults are `InputError`s."""

    def __init__(self, name: str, inner: Readable, count: Callable[[int], None]) -> None:
        self.name = name
        self._inner = inner
        self._count = count
        self.head = b""
        while len(self.head) < _HEAD and (more := self._read(_HEAD)):
            self.head += more
        self._unread = self.head

    def _read(self, size: int) -> bytes:
        with _reporting(self.name):
            data = self._inner.read(size)
        self._count(len(data))
        return data

    def read(self, size: int, /) -> bytes:
        data, self._unread = self._unread[:size], self._unread[size:]
        return data + self._read(size - len(data)) if len(data) < size else data


class Source(Struct):
    stream: Stream
    named: bool  # by the user, rather than found in a folder or an archive


@contextmanager
def _reporting(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        if isinstance(error, OSError) and error.strerror:
            raise InputError(f"{name} can't be read ({error.strerror}); check the path and its permissions") from None
        raise InputError(f"{name} is a damaged or incomplete archive ({error}); fetch or pack it again") from None


def _is_hidden(name: str) -> bool:
    return any((part.startswith(".") and part not in (".", "..")) or part == "__MACOSX" for part in name.split("/"))


def files_under(folder: Path, skipped: Callable[[str], None]) -> Iterator[Path]:
    with _reporting(str(folder)):
        entries = sorted(folder.iterdir())
    for path in entries:
        if _is_hidden(path.name):
            skipped(f"{path} is hidden")
        elif path.suffix == ".rejects":
            skipped(f"{path} holds records that an earlier run set aside; to read them, name it")
        elif path.is_file():
            yield path
        elif path.is_dir() and not path.is_symlink():
            yield from files_under(path, skipped)
        else:
            skipped(f"{path} is not a file; if it leads to records, name it")


def printable(name: str | Path) -> str:
    """A file's name, fit to be stored and shown on one line even if it is in a legacy character set."""
    return "".join(each if each.isprintable() else "?" for each in os.fspath(name))


def sources(path: Path | None, meter: Meter, named: bool, skipped: Callable[[str], None]) -> Iterator[Source]:
    """The plain streams in one file, or in standard input if `path` is None."""
    unpacker = _Unpacker(meter, skipped)
    if path is None:
        yield from unpacker.unpack(Stream(meter.name, sys.stdin.buffer, meter.count_read), named, 0)
        return
    with _reporting(meter.name):
        file = path.open("rb")
    with file:
        stream = Stream(meter.name, file, meter.count_read)
        if _is_zip(stream) and file.seekable():
            yield from unpacker.unzip(meter.name, file, 1)
        else:
            yield from unpacker.unpack(stream, named, 0)


def _is_zip(stream: Stream) -> bool:
    return stream.head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


class _Unpacker:
    def __init__(self, meter: Meter, skipped: Callable[[str], None]) -> None:
        self._meter = meter
        self._skipped = skipped

    def unpack(self, stream: Stream, named: bool, depth: int) -> Iterator[Source]:
        if depth > MAX_ARCHIVE_DEPTH:
            raise InputError(f"{stream.name} is packed more than {MAX_ARCHIVE_DEPTH} times over; unpack it first")
        for magic, decompressor in _DECOMPRESSORS.items():
            if stream.head.startswith(magic):
                yield from self.unpack(self._expanding(stream.name, decompressor(stream)), named, depth + 1)
                return
        if _is_zip(stream):
            # A zip's table of contents is at its end.
            with tempfile.TemporaryFile() as copy:
                shutil.copyfileobj(cast(IO[bytes], stream), copy)
                yield from self.unzip(stream.name, copy, depth + 1, counted=True)
        elif stream.head[257:262] == b"ustar":
            yield from self._untar(stream, depth + 1)
        else:
            yield Source(stream, named)

    def _expanding(self, name: str, inner: Readable) -> Stream:
        return Stream(name, inner, self._meter.count_expanded)

    def unzip(self, name: str, file: IO[bytes], depth: int, counted: bool = False) -> Iterator[Source]:
        with _reporting(name):
            try:
                archive = zipfile.ZipFile(file if counted else cast(IO[bytes], _Counting(file, self._meter)))
                for member in sorted(archive.infolist(), key=lambda each: each.filename):
                    if not member.filename.endswith("/"):
                        with archive.open(member) as inner:
                            yield from self._member(name, member.filename, inner, depth)
            except RuntimeError:
                raise InputError(f"{name} is encrypted or packed in an unusual way; unpack it first") from None

    def _untar(self, stream: Stream, depth: int) -> Iterator[Source]:
        with _reporting(stream.name), tarfile.open(fileobj=cast(IO[bytes], stream), mode="r|") as archive:
            for member in archive:
                if member.isfile() and (inner := archive.extractfile(member)):
                    yield from self._member(stream.name, member.name, inner, depth)
                elif not member.isdir():
                    self._skipped(f"{stream.name}/{printable(member.name)} is not a file")

    def _member(self, archive: str, member: str, inner: Readable, depth: int) -> Iterator[Source]:
        name = f"{archive}/{printable(member)}"
        if _is_hidden(member):
            self._skipped(f"{name} is hidden")
        else:
            yield from self.unpack(self._expanding(name, inner), False, depth)


class _Counting:
    """A zip file on disk, with its reads counted."""

    def __init__(self, file: IO[bytes], meter: Meter) -> None:
        self._file = file
        self._meter = meter
        self.seek, self.tell, self.seekable = file.seek, file.tell, file.seekable

    def read(self, size: int = -1) -> bytes:
        data = self._file.read(size)
        self._meter.count_read(len(data))
        return data
