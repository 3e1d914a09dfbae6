"""How values are kept in the catalogue."""

import threading
from functools import cache
from hashlib import blake2b

import msgspec
import zstandard

from mapping.description import Description, Identity, Reference
from shapes.findings import Finding
from unimarc.record import Record

pack = msgspec.msgpack.Encoder().encode
unpack_identity = msgspec.msgpack.Decoder(Identity).decode
unpack_reference = msgspec.msgpack.Decoder(Reference).decode
unpack_claims = msgspec.msgpack.Decoder(list[tuple[str, bytes]]).decode

_record = msgspec.json.Decoder(Record)
_description = msgspec.msgpack.Decoder(Description)
_findings = msgspec.msgpack.Decoder(list[Finding])

_LEVEL = -1  # twice as fast as level 1, for a tenth more space


class Packer(threading.local):
    """Zstandard, primed with text that the values are likely to share. Its contexts aren't thread-safe."""

    def __init__(self, primer: bytes = b"") -> None:
        dictionary = None
        if primer:
            dictionary = zstandard.ZstdCompressionDict(primer, zstandard.DICT_TYPE_RAWCONTENT)
            dictionary.precompute_compress(level=_LEVEL)
        self.compress = zstandard.ZstdCompressor(level=_LEVEL, dict_data=dictionary).compress
        self.decompress = zstandard.ZstdDecompressor(dict_data=dictionary).decompress


@cache
def packer(primer: bytes) -> Packer:
    return Packer(primer)


PLAIN = Packer()


def pack_record(record: Record) -> bytes:
    return PLAIN.compress(msgspec.json.encode(record))


def unpack_record(data: bytes) -> Record:
    return _record.decode(PLAIN.decompress(data))


def unpack_description(data: bytes, primer: bytes) -> Description:
    return _description.decode(packer(primer).decompress(data))


def unpack_findings(data: bytes) -> list[Finding]:
    return _findings.decode(PLAIN.decompress(data))


def number_for(data: bytes) -> int:
    """A hash that SQLite can keep as an integer."""
    return int.from_bytes(blake2b(data, digest_size=8).digest(), signed=True)


def opaque_id(text: str) -> str:
    return blake2b(text.encode(), digest_size=10).hexdigest()
