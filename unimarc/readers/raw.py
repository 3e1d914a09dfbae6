"""What passes between splitting a file and decoding its records."""

from typing import Final, Literal

from msgspec import Struct

from unimarc.errors import InputError
from unimarc.notes import Note
from unimarc.record import Kind, Record

Container = Literal["iso2709", "xml", "json", "lines"]

MAX_RECORD_BYTES: Final = 8 * 2**20
MAX_NESTING: Final = 12
TOO_LARGE: Final = f"no end of record within the limit of {MAX_RECORD_BYTES // 2**20} MiB"
TOO_DEEP: Final = f"nested deeper than the limit of {MAX_NESTING} levels"


class NoRecordsError(InputError):
    """A valid collection, or an answer from an SRU or OAI-PMH server, that holds no records."""


class NotRecordsError(InputError):
    """A file that is something else. It is skipped in a folder or an archive."""


class UnreadableRecordError(Exception):
    """One record is rejected, for the reason given. The rest of its file is still read."""


class ReadOptions(Struct, frozen=True):
    """What the user says of the input. Whatever is left out is decided from the bytes."""

    encoding: str | None = None
    kind: Kind | None = None


class Raw(Struct, gc=False):
    """A record as it stands in its file. `offset` counts bytes after decompression, and `number` is from 1."""

    file: str
    offset: int
    number: int
    data: bytes
    container: Container = "iso2709"
    declared: str = ""  # the character set that the file names, by a byte-order mark or an XML declaration
    usual: str = ""  # that of the records around this one
    fault: str = ""  # why the record must be rejected, where splitting has already shown that
    oai_identifier: str = ""
    oai_deleted: bool = False


class Reading(Struct, gc=False):
    """A record, or the reason for rejecting it."""

    record: Record | None
    reason: str = ""
    encoding: str = ""
    notes: list[Note] = []
    kind_is_guess: bool = False
