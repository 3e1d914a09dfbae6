"""Read records from whatever a library has.

`scan` only splits, so it is cheap enough for the main process; `decode` does the rest, and can run in workers.
"""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from unimarc.charsets.codecs import canonical
from unimarc.errors import InputError
from unimarc.notes import Note
from unimarc.readers.containers import batches
from unimarc.readers.decoding import DEFAULTS, NOT_UNIMARC, decode
from unimarc.readers.raw import NoRecordsError, NotRecordsError, Raw, Reading, ReadOptions
from unimarc.readers.sources import STDIN, Meter, Source, files_under, printable, sources
from unimarc.record import Record

__all__ = ["NoRecordsError", "Note", "Raw", "ReadOptions", "Reading", "decode", "input_size", "read", "scan"]

_FORMAT_SAMPLE = 50


def read(inputs: Sequence[str | Path], options: ReadOptions = DEFAULTS) -> Iterator[Record]:
    """The records that can be read. Use `scan` and `decode` to learn of the others."""
    for raw in scan(inputs, options):
        if record := decode(raw, options).record:
            yield record


def input_size(inputs: Sequence[str | Path]) -> int | None:
    """The total that `scan` reports progress towards, or None if there is a pipe among the inputs."""
    paths = [Path(each) for each in inputs]
    if STDIN in inputs or not all(path.is_file() or path.is_dir() for path in paths):
        return None
    return sum(
        file.stat().st_size for path in paths for file in (files_under(path, _ignore) if path.is_dir() else [path])
    )


def scan(
    inputs: Sequence[str | Path],
    options: ReadOptions = DEFAULTS,
    progress: Callable[[int], None] | None = None,
    *,
    skipped: Callable[[str], None] | None = None,
) -> Iterator[Raw]:
    """Split files, folders, archives or standard input ("-") into raw records.

    `progress` gets each further count of input bytes. `skipped` gets a line for each file that was passed over.
    """
    _check(inputs, options)
    scanner = _Scanner(options, progress or _ignore, skipped or _ignore)
    for each in inputs:
        yield from scanner.input(each)
    if scanner.empty_answer and not scanner.records:
        raise scanner.empty_answer


def _ignore(_: object) -> None:
    pass


def _check(inputs: Sequence[str | Path], options: ReadOptions) -> None:
    """Find the slips in a command before any time is spent on it."""
    if options.encoding and not canonical(options.encoding):
        raise InputError(
            f"unknown character set {options.encoding!r}; --encoding takes utf-8, iso5426, iso6937, iso5427, iso5428, "
            "latin-1, windows-1250 to windows-1257, koi8-r, gb18030 or another code page"
        )
    for each in inputs:
        try:
            if each != STDIN:
                Path(each).stat()
        except FileNotFoundError:
            raise InputError(f"{printable(each)}: no such file or folder; check the path") from None
        except (OSError, ValueError) as error:
            raise InputError(f"{printable(each)} can't be read ({error}); check the path and its permissions") from None


class _Scanner:
    def __init__(self, options: ReadOptions, progress: Callable[[int], None], skipped: Callable[[str], None]) -> None:
        self._options = options
        self._progress = progress
        self._skipped = skipped
        self._reported = 0
        self._empty_answers = 0
        self.records = 0
        self.empty_answer: NoRecordsError | None = None

    def input(self, name: str | Path) -> Iterator[Raw]:
        before = (self.records, self._empty_answers)
        if name != STDIN and Path(name).is_dir():
            for path in files_under(Path(name), self._skipped):
                yield from self._file(path, named=False)
        else:
            yield from self._file(None if name == STDIN else Path(name), named=True)
        if (self.records, self._empty_answers) == before:
            raise InputError(f"{printable(name)} holds no files of MARC records; check that it is the export")

    def _file(self, path: Path | None, named: bool) -> Iterator[Raw]:
        meter = Meter(printable(path) if path else "standard input")
        size = path.stat().st_size if path and path.is_file() else None
        self._reported = 0
        for source in sources(path, meter, named, self._skipped):
            yield from self._source(source, meter, size)
        self._advance(meter.read if size is None else size)

    def _source(self, source: Source, meter: Meter, size: int | None) -> Iterator[Raw]:
        try:
            for batch, read_ahead in batches(source.stream, self._skipped):
                if batch[0].number == 1:
                    self._refuse_other_formats(batch)
                self.records += len(batch)
                yield from batch
                done = meter.read - read_ahead * meter.read // (meter.expanded or meter.read)
                self._advance(done if size is None else min(done, size))
        except NoRecordsError as error:
            self._empty_answers += 1
            self.empty_answer = error
            self._skipped(str(error).rpartition("; ")[0])
        except NotRecordsError as error:
            if source.named:
                raise
            self._skipped(str(error).rpartition("; ")[0])

    def _advance(self, done: int) -> None:
        if done > self._reported:
            self._progress(done - self._reported)
            self._reported = done

    def _refuse_other_formats(self, batch: list[Raw]) -> None:
        """Refuse a file whose first records are all in another format. A stray one later is only rejected."""
        other = ""
        for raw in batch[:_FORMAT_SAMPLE]:
            reading = decode(raw, self._options)
            if reading.record and any(field.subfields for field in reading.record.fields):
                return
            if reading.reason.startswith(NOT_UNIMARC):
                other = reading.reason
        if other:
            raise InputError(f"{batch[0].file} is {other}; export the records as UNIMARC, or convert them first")
