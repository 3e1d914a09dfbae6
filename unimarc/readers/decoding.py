"""From the bytes of one record to a record of a known kind, or to the reason why not."""

from unimarc.charsets.codecs import UTF_8, canonical, restore_seven_bit_cyrillic
from unimarc.charsets.declaration import hints
from unimarc.charsets.detection import to_text
from unimarc.charsets.repair import may_need_repair, repair
from unimarc.kinds import detect_kind, foreign_format, labelled_kind
from unimarc.notes import Note
from unimarc.readers import iso2709, labels, lines, marcjson, marcxml
from unimarc.readers.raw import Raw, Reading, ReadOptions, UnreadableRecordError
from unimarc.record import BIBLIOGRAPHIC, HOLDINGS, Field, Record

NOT_UNIMARC = "not UNIMARC but "
UNFORESEEN = "the reader failed in a way that was not foreseen"
DEFAULTS = ReadOptions()


def decode(raw: Raw, options: ReadOptions = DEFAULTS) -> Reading:
    """Never raises: a record that can't be read comes back with the reason."""
    if raw.fault:
        return Reading(None, raw.fault)
    try:
        return _decode(raw, options)
    except Exception as error:  # a fault of ours over one odd record must not cost the other million
        return Reading(None, f"{UNFORESEEN} ({error!r}); please report it with this record")


def _decode(raw: Raw, options: ReadOptions) -> Reading:
    notes: list[Note] = []
    data, text, encoding = _text(raw, options, notes)
    try:
        record = _parse(raw, data, text, options, notes)
    except UnreadableRecordError as error:
        return Reading(None, str(error), encoding)
    if not record.fields:
        return Reading(None, "the record has no fields", encoding)
    if other := foreign_format(record):
        return Reading(None, NOT_UNIMARC + other, encoding)
    if _may_be_seven_bit_cyrillic(record, data, encoding) and restore_seven_bit_cyrillic(record):
        encoding = "iso5427"
    # Escapes can hide any character until the record is parsed.
    if may_need_repair(text if raw.container == "iso2709" else _all_values(record)):
        repair(record, notes)
    record.label = labels.restored(record.label, notes)
    if raw.oai_deleted:
        record.label = f"{record.label[:5]:5}d{record.label[6:]}"
    return Reading(record, "", encoding, notes, kind_is_guess=not _settle_kind(record, options, notes))


def _text(raw: Raw, options: ReadOptions, notes: list[Note]) -> tuple[bytes, str, str]:
    if raw.declared.startswith("utf-16"):
        text = raw.data.decode(raw.declared, "replace")
        return text.encode(), text, "utf-16"
    asked = canonical(options.encoding) if options.encoding else None
    return raw.data, *to_text(raw.data, asked or "", raw.declared, raw.usual, notes)


def _parse(raw: Raw, data: bytes, text: str, options: ReadOptions, notes: list[Note]) -> Record:
    if raw.container == "iso2709":
        return iso2709.parse(data, text, notes)
    if raw.container == "json":
        return marcjson.parse(text)
    if raw.container == "lines":
        return lines.parse(text, options.kind, notes)
    if raw.oai_deleted and text.endswith("header>"):
        return Record("00000d    2200000   450 ", [Field("001", data=_local_identifier(raw.oai_identifier))])
    return marcxml.parse(text, notes)


def _local_identifier(identifier: str) -> str:
    """The record's own number in `oai:repository:number`, or in Koha's `ARCHIVE:number`."""
    if identifier.startswith("oai:"):
        return identifier.split(":", 2)[-1]
    archive, _, number = identifier.partition(":")
    return number if archive and number.isdigit() else identifier


def _may_be_seven_bit_cyrillic(record: Record, data: bytes, encoding: str) -> bool:
    if encoding.startswith("iso5427"):
        return True
    return encoding == UTF_8 and "y02" in record.value("100") and data.isascii() and hints(data).sets[:2] == "02"


def _all_values(record: Record) -> str:
    values = [value for field in record.fields for _, value in field.subfields]
    return " ".join(values + [field.data for field in record.fields if field.data])


def _settle_kind(record: Record, options: ReadOptions, notes: list[Note]) -> bool:
    """Set the record's kind, and say whether there was anything to go by."""
    detected = detect_kind(record)
    record.kind = options.kind or detected or BIBLIOGRAPHIC
    if options.kind:
        if detected not in (None, options.kind):
            notes.append(Note("record-kind", "", f"read as {options.kind}, as --kind says, but it looks {detected}"))
    elif detected not in (None, HOLDINGS, labelled_kind(record)) and record.label:
        said = record.label[6:7]
        notes.append(Note("record-kind", "", f"label/6 is {said!r}, but by its content the record is {detected}"))
    return bool(options.kind or detected)
