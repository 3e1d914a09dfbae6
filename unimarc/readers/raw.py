"""What passes between splitting a file and decoding its records."""

from typing import Final, Literal

from msgspec import Struct

from unimarc.errors import InputError
from unimarc.record import Kind, Record

Container = Literal["iso2709", "xml", "json", "lines"]

MAX_RECORD_BYTES: Final = 16 * 2**20
MAX_NESTING: Final = 32


class NoRecordsError(InputError):
    """A valid collection, or an answer from an SRU or OAI-PMH server, that holds no records."""


class NotRecordsError(InputError):
    """A file that is something else. It is skipped in a folder or an archive."""


class UnreadableRecord(Exception):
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
    declared: str = ""
    """The character set that the file names, by a byte-order mark or an XML declaration."""
    likely: str = ""
    """The character set of the records around this one, for when its own bytes leave a doubt."""
    fault: str = ""
    """Why the record must be rejected, where splitting has already shown that."""
    oai_identifier: str = ""


class Note(Struct, frozen=True):
    """A warning about a record that was read. `tag` is empty when it concerns the whole record."""

    rule: str
    tag: str
    message: str


class Reading(Struct, gc=False):
    """A record, or the reason for rejecting it."""

    record: Record | None
    reason: str = ""
    encoding: str = ""
    notes: list[Note] = []
    kind_is_guess: bool = False
