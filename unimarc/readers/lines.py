"""The line formats that programs write: MarcEdit, Aleph, MARC::Record, yaz, marc4j and RUSMARC dumps."""

import re
from collections.abc import Callable
from html.entities import html5

from unimarc.notes import Note
from unimarc.readers import notation
from unimarc.readers.lines_split import BARE_LABEL, NAMED_LABEL
from unimarc.readers.raw import UnreadableRecordError
from unimarc.record import Field, Kind, Record

_LINE_END = re.compile(r"[\r\n]+")
_LABEL = re.compile(f"{NAMED_LABEL}|(?={BARE_LABEL})")
_FIELD = re.compile(
    r"00\w|\d{3}(?:[ \t#_|\\\w]{0,6}[$‡]|[ #\d]{0,4}$|[ #][ #\d]{2}(?<![^ ]\d))|[A-Z]{3} .. ?\$|[A-Z]{3} \S+$"
)
_ALEPH = re.compile(r"(\d{9}) (\w{3})(..) L ?(.*)")
_YAZ = re.compile(r"\w{3} .. \$.(?: |$)")
_YAZ_SUBFIELD = re.compile(r" \$(\S)(?: |$)")
_SUBFIELD = re.compile(r"\$(\w)")
_MNEMONIC = re.compile(r"\{(U\+[0-9A-Fa-f]{4}|\w{2,10})\}")
_MARCEDIT_ACCENTS = {"grave": 0x300, "acute": 0x301, "circ": 0x302, "tilde": 0x303, "macr": 0x304, "breve": 0x306}
_MARCEDIT_ACCENTS |= {"dot": 0x307, "uml": 0x308, "ring": 0x30A, "dblac": 0x30B, "caron": 0x30C, "dotb": 0x323}
_MARCEDIT_ACCENTS |= {"commab": 0x326, "cedil": 0x327, "ogon": 0x328}
_ACCENT_FIRST = re.compile(rf"\{{({'|'.join(_MARCEDIT_ACCENTS)})\}}(\w)")


def parse(text: str, kind: Kind | None, notes: list[Note]) -> Record:
    lines = [line for line in _LINE_END.split(text.rstrip("\x1a")) if line.strip()]
    if not lines:
        raise UnreadableRecordError("there is only blank space")
    if _ALEPH.match(lines[0]):
        return _aleph(lines, notes)
    named = _LABEL.match(lines[0])
    label = lines.pop(0)[named.end() :] if named else ""
    style = named[0].strip() if named else ""
    if label[24:].isspace() or len(label) in (22, 23):
        label = label[:24].ljust(24) if label[10:12] == "22" else label
    if text.startswith("="):
        return Record(label.replace("\\", " "), [_marcedit(line) for line in _unwrap(lines, "=".__eq__, notes, 1)])
    if any(line[6:8] == " _" for line in lines) and not any("$" in line[3:8] for line in lines):
        return Record(label, _marc_record(lines))
    if all(line[3:4] == ":" for line in lines[:2]):
        return Record(label, [_rusmarc(line) for line in _unwrap(lines, re.compile(r"\w{3}:").match, notes)])
    lines = _unwrap(lines, _FIELD.match, notes)
    with_subfields = [line for line in lines if "$" in line[3:9]]
    if with_subfields and all(_YAZ.match(line) for line in with_subfields):
        return Record(label, [_exact(line[:3], line[4:], _YAZ_SUBFIELD) for line in lines])
    if style == "LEADER" and all(line[6] == "$" and line[3] == " " for line in with_subfields if len(line) > 6):
        return Record(label, [_exact(line[:3], line[4:], _SUBFIELD) for line in lines])
    return notation.parse(label, lines, kind)


def _unwrap(lines: list[str], opens_field: Callable[[str], object], notes: list[Note], width: int = 12) -> list[str]:
    """Join a line that opens no field to the one before: a value had a line break in it, or was wrapped."""
    fields: list[list[str]] = []
    for line in lines:
        if opens_field(line[:width]):
            fields.append([line])
        elif fields and "$" in fields[-1][0]:
            notes.append(Note("field-structure", fields[-1][0].lstrip("=")[:3], f"took {line[:40]!r} to continue it"))
            fields[-1].append(line)
        else:
            raise UnreadableRecordError(f"the line {line[:60]!r} is not a field")
    return ["\n".join(parts) for parts in fields]


def _is_control(tag: str, rest: str, has_subfields: bool) -> bool:
    return tag.startswith("00") if has_subfields else not ("010" <= tag <= "999" and len(rest.rstrip()) <= 2)


def _exact(tag: str, rest: str, delimiter: re.Pattern[str]) -> Field:
    """A field whose indicators and values stand exactly as they are in the record."""
    has_subfields = delimiter.match(rest, 2) or (tag >= "010" and delimiter.search(rest))
    if not has_subfields and _is_control(tag, rest, False):
        return Field(tag, data=rest)
    indicators, *parts = delimiter.split(rest)
    return Field(tag, indicators.ljust(2), list(zip(parts[::2], parts[1::2], strict=True)))


def _rusmarc(line: str) -> Field:
    return _exact(line[:3], line[5:], _SUBFIELD)


def _marc_record(lines: list[str]) -> list[Field]:
    """Perl's MARC::Record gives each subfield a line: `200 1  _aTitle`, then `       _fAuthor`."""
    fields: list[Field] = []
    for line in lines:
        tag, subfield = line[:3], line[6:8] == " _"
        if tag.isalnum() and line[3:4] in ("", " ") and (subfield or tag < "010" or len(line.rstrip()) <= 6):
            if subfield or tag >= "010":
                fields.append(Field(tag, line[4:6].ljust(2), [(line[8:9], line[9:])] if subfield else []))
            else:
                fields.append(Field(tag, data=line[8:] if line[3:8].isspace() else line[4:]))
        elif not fields or not fields[-1].subfields:
            raise UnreadableRecordError(f"the line {line[:60]!r} is not a field")
        elif subfield and tag.isspace():
            fields[-1].subfields.append((line[8:9], line[9:]))
        else:
            code, value = fields[-1].subfields.pop()
            fields[-1].subfields.append((code, f"{value}\n{line}"))
    return fields


def _marcedit(line: str) -> Field:
    tag, rest = line[1:4], line[6:] if line[4:6] == "  " else line[5:]
    if rest[2:3] != "$" and _is_control(tag, rest, "$" in rest):
        # Russian and Italian record numbers have real backslashes, which not every program escapes.
        return Field(tag, data=_unescaped(rest if tag in ("001", "003") else rest.replace("\\", " ")))
    indicators, *parts = rest.split("$")
    subfields = []
    for part in parts:
        if part.startswith("1") and len(part) == 6 and part[1:4] >= "010":
            part = part.replace("\\", " ")
        part = _unescaped(part)
        subfields.append((part[:1], part[1:]))
    return Field(tag, _unescaped(indicators.replace("\\", " ")), subfields)


def _unescaped(value: str) -> str:
    def character(mnemonic: re.Match[str]) -> str:
        name = mnemonic[1]
        if name.startswith("U+"):
            return "\ufffd" if "D800" <= name[2:].upper() <= "DFFF" else chr(int(name[2:], 16))
        return html5.get(f"{name};", mnemonic[0])

    if "{" not in value:
        return value
    value = _ACCENT_FIRST.sub(lambda found: found[2] + chr(_MARCEDIT_ACCENTS[found[1]]), value)
    return _MNEMONIC.sub(character, value)


def _aleph(lines: list[str], notes: list[Note]) -> Record:
    """`000000123 2001  L $$aTitle`, with `^` for a blank in the label and in coded data."""
    record = Record("", [])
    for line in _unwrap(lines, _ALEPH.match, notes, 18):
        tag, indicators, rest = line[10:13], line[13:15], line[18:]
        if tag == "LDR":
            record.label = re.sub(r"[\^-]", " ", rest)
        elif not rest.startswith("$$"):
            record.fields.append(Field(tag, data=rest.replace("^", " ")))
        else:
            subfields = [(part[:1], part[1:]) for part in re.split(r"\$\$(?!\$)", rest)[1:]]
            coded = [(c, v.replace("^", " ") if tag[0] == "1" or c == "1" else v) for c, v in subfields]
            record.fields.append(Field(tag, indicators, coded))
    if not record.first("001"):
        record.fields.insert(0, Field("001", data=lines[0][:9]))
        notes.append(Note("system-number", "001", "there is no 001, so Aleph's system number was put there"))
    return record
