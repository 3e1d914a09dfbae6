"""MARC-in-JSON: one record, an array of them, or one on each line."""

import re
from collections.abc import Iterator

import msgspec

from unimarc.readers.raw import MAX_NESTING, NoRecordsError, Raw, UnreadableRecordError
from unimarc.readers.window import Window
from unimarc.record import Field, Record


def _object_pattern(depth: int) -> bytes:
    inner = b"|" + _object_pattern(depth - 1) if depth > 1 else b""
    return rb'\{(?:[^{}"]++|"(?:[^"\\\n]++|\\.)*+"' + inner + rb")*+\}"


_OBJECT = re.compile(_object_pattern(MAX_NESTING), re.DOTALL)
_BETWEEN = re.compile(rb'(?:[\s,\[\]}\x1e\x1a]|\xef\xbb\xbf|\{\s*"\w+"\s*:\s*\[(?=\s*\{\s*"(?:leader|fields)"))++')
# A tear can leave braces that balance only by swallowing the records after it.
_RECORD_START = re.compile(rb'\{\s*"(?:leader|fields)"\s*:')
_NEXT_RECORD = re.compile(_RECORD_START.pattern + rb"|(?<=\n)\{")


class _DataField(msgspec.Struct):
    subfields: list[dict[str, str | int | None]] = []
    ind1: str | int | None = None
    ind2: str | int | None = None


class _Record(msgspec.Struct):
    fields: list[dict[str, str | int | _DataField]]
    leader: str | None = None


_DECODER = msgspec.json.Decoder(_Record)


def recognise(head: bytes) -> bool:
    start = head.lstrip(b" \t\r\n\x1e")
    marc = re.search(rb'"(?:leader|subfields)"\s*:|"fields"\s*:\s*\[\s*\{\s*"\d{3}"', head)
    return bool(start.startswith((b"{", b"[")) and marc) or re.fullmatch(rb"\[\s*\]\s*", start) is not None


def split(window: Window) -> Iterator[Raw]:
    open_arrays, torn = 0, False
    while window.fill():
        data, start, limit = window.data, window.position, window.limit
        if between := _BETWEEN.match(data, start):
            open_arrays += between[0].count(b"[") - between[0].count(b"]")
            window.position = between.end()
        elif (whole := _OBJECT.match(data, start, limit)) and not _RECORD_START.search(data, start + 1, whole.end()):
            torn = False
            yield window.take(whole.end())
        else:
            torn = True
            following = _NEXT_RECORD.search(data, start + 1, limit)
            reason = f"not a whole JSON object, or one nested deeper than the limit of {MAX_NESTING} levels"
            yield window.take(following.start() if following else limit, reason)
    if not window.count:
        raise NoRecordsError(f"{window.name} is valid but holds no records; check the query or the export")
    if open_arrays > 0 and not torn:
        yield window.piece(window.offset, b"", "the file ends before its closing ]: records may be missing")


def parse(text: str) -> Record:
    try:
        parsed = _DECODER.decode(text)
    except (msgspec.DecodeError, RecursionError) as error:
        raise UnreadableRecordError(f"not a MARC-in-JSON record: {error}") from None
    return Record(parsed.leader or "", [_field(*item) for entry in parsed.fields for item in entry.items()])


def _field(tag: str, content: str | int | _DataField) -> Field:
    if not isinstance(content, _DataField):
        return Field(tag, data=str(content))
    subfields = [(code, _text(value)) for entry in content.subfields for code, value in entry.items()]
    return Field(tag, (_text(content.ind1) or " ") + (_text(content.ind2) or " "), subfields)


def _text(value: str | int | None) -> str:
    return "" if value is None else str(value)
