"""What a record is known by: its key in a URI, and a fingerprint of its content."""

import re
from hashlib import blake2b
from unicodedata import normalize
from urllib.parse import unquote

from unimarc.record import Record

_RESERVED = re.compile(r"[^A-Za-z0-9_-]+")


def tilde_encode(text: str) -> str:
    """Each UTF-8 byte outside `A-Z a-z 0-9 _ -` becomes `~XX`, which no proxy rewrites."""
    return _RESERVED.sub(lambda found: "~" + found[0].encode(errors="replace").hex("~").upper(), text)


def tilde_decode(key: str) -> str:
    return unquote(key.replace("%", "~25").replace("~", "%"))


def record_key(record: Record) -> tuple[str, str]:
    """The encoded key, and where it came from: "001", "003", "999", "090" or "content"."""
    for tag in ("001", "003"):
        if number := record.control(tag):
            return tilde_encode(normalize("NFC", number)), tag
    # Koha's own number. Other systems keep a class mark in 090, which many records share.
    for tag, code in (("999", "c"), ("090", "9"), ("090", "a")):
        number = record.value(tag, code).strip()
        if number.isascii() and number.isdigit():
            return number, tag
    return fingerprint(record).hex(), "content"


def fingerprint(record: Record) -> bytes:
    """Sixteen bytes that are equal for the same record from any container or character set."""
    parts = [record.label[5:10].ljust(5) + record.label[17:20].ljust(3)]
    for field in record.fields:
        if field.data is None:
            parts.append(field.tag + field.indicators.ljust(2) + "\x1f".join(map("".join, field.subfields)))
        else:
            parts.append(field.tag + field.data)
    return blake2b(normalize("NFC", "\x1e".join(parts)).encode(errors="replace"), digest_size=16).digest()
