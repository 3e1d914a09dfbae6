"""Write records. Everything is UTF-8, and field 100 is made to say so."""

import re
from collections.abc import Callable, Iterable
from typing import BinaryIO, Final, Literal, NamedTuple

import msgspec

from unimarc.charsets.declaration import declaring_utf8
from unimarc.errors import UnilodError
from unimarc.record import AUTHORITY, Field, Record

RecordFormat = Literal["iso2709", "marcxml", "marcxchange", "json", "lines"]

MARCXML_NAMESPACE: Final = "http://www.loc.gov/MARC21/slim"
MARCXCHANGE_NAMESPACE: Final = "info:lc/xmlns/marcxchange-v2"

_MAX_RECORD, _MAX_FIELD = 99_999, 9_999
_SEPARATORS = re.compile("[\x1d-\x1f]")
_NOT_PLAIN_XML = re.compile('[&<>"\x00-\x1f\ud800-\udfff\ufffe\uffff]')
_XML_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
_XML_ESCAPES |= dict.fromkeys("\x0b\x0c\x1c\x1d\x1e\x1f", " ")
_NOT_PLAIN_LINE = re.compile("[$\\\\{}\x00-\x1f\x85\u2028\u2029]")
_LINE_ESCAPES = {"$": "{dollar}", "\\": "{bsol}", "{": "{lcub}", "}": "{rcub}"}


class UnwritableRecordError(UnilodError):
    """The format has no room for this record, and writing it would corrupt it."""


class RecordTooLongError(UnwritableRecordError):
    """The record, or one of its fields, is longer than ISO 2709 can count."""


def _fields(record: Record) -> list[Field]:
    return [declaring_utf8(field, record.kind) if field.tag == "100" else field for field in record.fields]


def _label(record: Record, entry_map: str = "") -> str:
    """Twenty-four ASCII characters, with the structure codes that a reader needs."""
    label = re.sub("[^ -~]", " ", record.label or ("00000nx" if record.kind == AUTHORITY else "00000nam")).ljust(24)
    length, base = (number if number.isdigit() else "00000" for number in (label[:5], label[12:17]))
    entry_map = entry_map or (label[20:24] if label[20:23] in ("450", "45 ") else "450 ")
    return f"{length}{label[5:10]}22{base}{label[17:20]}{entry_map}"


def _indicators(field: Field) -> tuple[str, str]:
    """Text that strayed between the indicators and the first subfield stays with the second."""
    return field.ind1, field.ind2 + field.indicators[2:].rstrip()


def _refusal(record: Record, cause: str) -> str:
    return f"record {record.control('001') or 'without 001'} can't be written in this format: {cause}; use MARCXML"


def iso2709(record: Record) -> bytes:
    directory, bodies, start = [], [], 0
    for field in _fields(record):
        body = _iso2709_field(record, field)
        if len(body) > _MAX_FIELD:
            cause = f"field {field.tag} has {len(body):,} bytes, and ISO 2709 allows {_MAX_FIELD:,}"
            raise RecordTooLongError(_refusal(record, cause))
        directory.append(f"{field.tag}{len(body):04d}{start:05d}")
        bodies.append(body)
        start += len(body)
    base = 25 + 12 * len(directory)
    length = base + start + 1
    if length > _MAX_RECORD:
        raise RecordTooLongError(_refusal(record, f"it has {length:,} bytes, and ISO 2709 allows {_MAX_RECORD:,}"))
    label = _label(record)
    head = f"{length:05d}{label[5:12]}{base:05d}{label[17:]}{''.join(directory)}\x1e"
    return b"".join([head.encode(), *bodies, b"\x1d"])


def _iso2709_field(record: Record, field: Field) -> bytes:
    _check_codes(record, field)
    if field.data is not None:
        parts = [field.data]
    else:
        parts = [field.indicators.ljust(2), *((code or " " * bool(value)) + value for code, value in field.subfields)]
    return "\x1f".join(_SEPARATORS.sub(" ", part) for part in parts).encode(errors="replace") + b"\x1e"


def _check_codes(record: Record, field: Field) -> None:
    """XML allows a tag or a code of any length, and the formats that go by position don't."""
    if not (len(field.tag) == 3 and field.tag.isascii() and field.tag.isprintable()):
        raise UnwritableRecordError(_refusal(record, f"the tag {field.tag!r} is not three characters"))
    for code, _ in field.subfields:
        if len(code) > 1:
            raise UnwritableRecordError(_refusal(record, f"the code {code!r} in {field.tag} is not one character"))


def _xml(text: str) -> str:
    return _NOT_PLAIN_XML.sub(lambda found: _XML_ESCAPES.get(found[0], ""), text)


def _xml_record(record: Record, attributes: str, entry_map: str) -> str:
    parts = [f"<record {attributes}><leader>{_xml(_label(record, entry_map))}</leader>"]
    for field in _fields(record):
        if field.data is not None:
            parts.append(f'<controlfield tag="{_xml(field.tag)}">{_xml(field.data)}</controlfield>')
            continue
        ind1, ind2 = _indicators(field)
        parts.append(f'<datafield tag="{_xml(field.tag)}" ind1="{_xml(ind1)}" ind2="{_xml(ind2)}">')
        parts += [f'<subfield code="{_xml(code)}">{_xml(value)}</subfield>' for code, value in field.subfields]
        parts.append("</datafield>")
    return "".join([*parts, "</record>"])


def marcxml(record: Record) -> str:
    """A standalone `record` element. The schema is MARC 21's, and accepts only `4500` at the end of a label."""
    return _xml_record(record, f'xmlns="{MARCXML_NAMESPACE}" type="{record.kind.title()}"', "4500")


def marcxchange(record: Record) -> str:
    """A standalone `record` element of ISO 25577."""
    return _xml_record(record, f'xmlns="{MARCXCHANGE_NAMESPACE}" format="UNIMARC" type="{record.kind.title()}"', "450 ")


def marc_json(record: Record) -> str:
    def content(field: Field) -> object:
        if field.data is not None:
            return field.data
        ind1, ind2 = _indicators(field)
        return {"ind1": ind1, "ind2": ind2, "subfields": [{code: value} for code, value in field.subfields]}

    fields = [{field.tag: content(field)} for field in _fields(record)]
    return msgspec.json.encode({"leader": _label(record), "fields": fields}).decode()


def _line_text(text: str) -> str:
    return _NOT_PLAIN_LINE.sub(lambda found: _LINE_ESCAPES.get(found[0], f"{{U+{ord(found[0]):04X}}}"), text)


def lines(record: Record) -> str:
    """MarcEdit's .mrk, the one line format in which any text can be escaped."""
    written = [f"=LDR  {_line_text(_label(record))}"]
    for field in _fields(record):
        _check_codes(record, field)
        if field.data is not None:
            content = _line_text(field.data)
        else:
            subfields = ("$" + _line_text((code or " " * bool(value)) + value) for code, value in field.subfields)
            content = _line_text(field.indicators.ljust(2)).replace(" ", "\\") + "".join(subfields)
        written.append(f"={field.tag}  {content}")
    return "\n".join(written) + "\n"


class _Layout(NamedTuple):
    write: Callable[[Record], str | bytes]
    opening: str = ""
    between: str = ""
    closing: str = ""


def _collection(write: Callable[[Record], str], namespace: str) -> _Layout:
    opening = f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{namespace}">\n'
    return _Layout(write, opening, "\n", "\n</collection>\n")


_LAYOUTS: dict[RecordFormat, _Layout] = {
    "iso2709": _Layout(iso2709),
    "marcxml": _collection(marcxml, MARCXML_NAMESPACE),
    "marcxchange": _collection(marcxchange, MARCXCHANGE_NAMESPACE),
    "json": _Layout(marc_json, "[\n", ",\n", "\n]\n"),
    "lines": _Layout(lines, between="\n"),
}


def write_records(
    records: Iterable[Record],
    format: RecordFormat,
    out: BinaryIO,
    *,
    refused: Callable[[Record, str], None] | None = None,
) -> int:
    """Stream records to `out`, and return how many were written.

    One that the format can't hold raises `UnwritableRecordError`, unless `refused` is there to be told why.
    """
    layout = _LAYOUTS[format]
    out.write(layout.opening.encode())
    count = 0
    for record in records:
        try:
            written = layout.write(record)
        except UnwritableRecordError as error:
            if not refused:
                raise
            refused(record, str(error))
            continue
        out.write(layout.between.encode() if count else b"")
        out.write(written.encode() if isinstance(written, str) else written)
        count += 1
    out.write(layout.closing.encode())
    return count
