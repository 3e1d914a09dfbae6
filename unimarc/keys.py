"""What a record is known by: its key in a URI, and a fingerprint of its content."""

import re
from hashlib import blake2b
from urllib.parse import unquote

from unimarc.charsets.declaration import declaring_utf8
from unimarc.record import AUTHORITY, Record
from unimarc.text import normalised

_AGENCY_CODE = re.compile("[A-Za-z-]+")  # what MARC 21 keeps in 003, the same in every record
_RESERVED = re.compile(r"[^A-Za-z0-9_-]+")


def tilde_encode(text: str) -> str:
    """Each UTF-8 byte outside `A-Z a-z 0-9 _ -` becomes `~XX`, which no proxy rewrites."""
    return _RESERVED.sub(lambda found: "~" + found[0].encode(errors="replace").hex("~").upper(), text)


def tilde_decode(key: str) -> str:
    return unquote(key.replace("%", "~25").replace("~", "%"))


def record_key(record: Record) -> tuple[str, str]:
    """The encoded key, and where it came from: "001", "003", "999", "090" or "content"."""
    for tag in ("001", "003"):
        number = record.control(tag) or record.value(tag).strip()
        if number and not (tag == "003" and _AGENCY_CODE.fullmatch(number)):
            return tilde_encode(normalised(number)), tag
    # Koha's own number. Other systems keep a class mark in 090, which many records share, beside more subfields.
    for tag, code in (("999", "c"), ("090", "9"), ("090", "a")):
        field = record.first(tag)
        number = field.first(code).strip() if field and (code != "a" or len(field.subfields) == 1) else ""
        if number.isascii() and number.isdigit():
            return number, tag
    # Converters rewrite the label, and the key must outlast them.
    return _digest("", record).hex(), "content"


def fingerprint(record: Record) -> bytes:
    """Sixteen bytes that are equal for the same record from any container or character set."""
    label = record.label.ljust(24)
    # Tools made for MARC 21 put `a` at position 9 to mean Unicode.
    position_9 = " " if label[9] == "a" and record.kind != AUTHORITY else label[9]
    return _digest(label[5:9] + position_9 + label[17:20], record)


def _digest(label: str, record: Record) -> bytes:
    parts = [label]
    for field in record.fields:
        if field.data is not None:
            parts.append(field.tag + field.data)
            continue
        if field.tag == "100":
            field = declaring_utf8(field, record.kind)
        parts.append("\x1f".join([field.tag + field.indicators.rstrip(), *map("".join, field.subfields)]))
    # Blanks at the end of a field don't survive the line formats.
    text = normalised("\x1e".join(map(str.rstrip, parts))).replace("\x88", "\x98").replace("\x89", "\x9c")
    return blake2b(text.encode(errors="replace"), digest_size=16).digest()
