"""Decoding by name: Python's codecs, and the ISO sets with their escape sequences."""

import codecs
import re
from functools import cache

from unimarc.charsets import tables
from unimarc.record import Record
from unimarc.text import normalised

UTF_8 = "utf-8"
WESTERN = "windows-1252"

_ASCII = "".join(map(chr, range(0x80)))
_CONTROLS = "".join(
    {0x88: "\x98", 0x89: "\x9c", 0x98: "\x98", 0x9C: "\x9c"}.get(b, "\ufffd") for b in range(0x80, 0xA0)
)
_UPPER_HALVES = {
    "iso5426": tables.ISO_5426,
    "iso6937": tables.ISO_6937,
    "iso5427": tables.BASIC_CYRILLIC,
    "iso5427-ext": tables.EXTENDED_CYRILLIC,
    "iso5428": tables.ISO_5428,
    "ansel": tables.ANSEL,
}
_OWN_NAMES = {name.replace("-", ""): name for name in _UPPER_HALVES} | {"marc8": "ansel", "iso69372": "iso6937"}
_DIACRITIC = "[\u0300-\u036f\ufe20-\ufe23]"
_DIACRITICS_FIRST = re.compile(f"({_DIACRITIC}{_DIACRITIC}*+)([^\x00-\x1f]?)")
_NON_SORTING = re.compile(rb"[\x88\x98]([^\x00-\x1f\x88\x98]{0,20}?[ '\x92\"\xab-])[\x89\x9c]")

# ISO 2022: four sets, G0 to G3, are named in field 100 or by an escape, and shifted into either half.
_BY_CODE = {"01": _ASCII[32:], "02": tables.BASIC_CYRILLIC, "03": tables.ISO_5426}
_BY_CODE |= {"04": tables.EXTENDED_CYRILLIC, "05": tables.ISO_5428}
_BY_FINAL = {"B": "01", "@": "01", "N": "02", "P": "03", "Q": "04", "S": "05"}
_UNKNOWN_SET = "\ufffd" * 96
_TO_LOWER_HALF = {"\x0f": 0, "\x0e": 1, "\x1bn": 2, "\x1bo": 3}
_TO_UPPER_HALF = {"\x1b~": 1, "\x1b}": 2, "\x1b|": 3}
_SINGLE_SHIFTS = {"\x1bN": 2, "\x8e": 2, "\x1bO": 3, "\x8f": 3}
_SHIFT = re.compile(r"(\x1b[(-+,-/][@-~]|\x1b[no~}|]|(?:\x1b[NO]|[\x8e\x8f])[!-~\xa1-\xfe]|[\x0e\x0f\x1e]|\x1f[ -~])")
_ANY_SHIFT = re.compile(rb"\x1b(?:[(-+,-/][@BNPQS]|[noNO~}|])|\x0e[ -~]++\x0f")


def has_shifts(data: bytes) -> bool:
    return (b"\x1b" in data or b"\x0e" in data) and _ANY_SHIFT.search(data) is not None


def canonical(name: str) -> str | None:
    """Our name for a character set, or None if there is none that records could be written in."""
    if own := _OWN_NAMES.get(re.sub(r"[\s_-]|:\d{4}$", "", name.lower())):
        return own
    try:
        found = codecs.lookup(re.sub(r"(?i)^win-?(?=\d)", "cp", name)).name
        if found.startswith(("utf-8", "utf-16")):  # UTF-16 is always told from the bytes
            return UTF_8
        readable = b"\x1e<a\\n+1".decode(found, "replace") == "\x1e<a\\n+1"
    except (LookupError, ValueError):
        return None
    if not readable or "escape" in found:
        return None
    return {"iso8859-1": "latin-1", "gbk": "gb18030", "gb2312": "gb18030"}.get(
        found, found.replace("cp125", "windows-125")
    )


def decode_as(data: bytes, name: str, declared_sets: str = "") -> str:
    """Text, with U+FFFD for each byte that the set lacks. `declared_sets` is the four codes in field 100."""
    if upper := _UPPER_HALVES.get(name):
        shifted = has_shifts(data) or (declared_sets[4:6] in _BY_CODE and re.search(rb"[\x8e\x8f]", data))
        text = _follow_shifts(data, upper, declared_sets) if shifted else _by_table(data, _ASCII[32:], upper)
        pieces = _DIACRITICS_FIRST.split(text)
        pieces[1::3], pieces[2::3] = pieces[2::3], pieces[1::3]
        return normalised("".join(pieces))
    if name.startswith(("windows", "koi8")) and (b"\x89" in data or b"\x9c" in data):
        # These pages have letters where the non-sorting marks are, but exports put the marks there all the same.
        parts = [part.decode(name, "replace") for part in _NON_SORTING.split(data)]
        return "".join(f"\x98{part}\x9c" if index % 2 else part for index, part in enumerate(parts))
    return data.decode(name, "replace")


@cache
def _table(lower: str, upper: str) -> str:
    return _ASCII[:33] + lower[1:] + _CONTROLS + upper


def _by_table(data: bytes, lower: str, upper: str) -> str:
    return codecs.charmap_decode(data, "replace", _table(lower, upper))[0]


def _follow_shifts(data: bytes, upper_half: str, declared_sets: str) -> str:
    g2 = tables.EXTENDED_CYRILLIC if upper_half == tables.BASIC_CYRILLIC else _UNKNOWN_SET
    initial = [_ASCII[32:], upper_half, _BY_CODE.get(declared_sets[4:6], g2)]
    initial.append(_BY_CODE.get(declared_sets[6:8], _UNKNOWN_SET))
    sets, lower, upper = list(initial), 0, 1
    text = []
    for index, part in enumerate(_SHIFT.split(data.decode("latin-1"))):
        if index % 2 == 0:
            text.append(_by_table(part.encode("latin-1"), sets[lower], sets[upper]))
        elif part in _TO_LOWER_HALF:
            lower = _TO_LOWER_HALF[part]
        elif part in _TO_UPPER_HALF:
            upper = _TO_UPPER_HALF[part]
        elif part[:-1] in _SINGLE_SHIFTS:
            text.append(sets[_SINGLE_SHIFTS[part[:-1]]][(ord(part[-1]) & 0x7F) - 32])
        elif part[0] == "\x1b":
            sets[ord(part[1]) % 4] = _BY_CODE.get(_BY_FINAL.get(part[2], ""), _UNKNOWN_SET)
        else:
            text.append(part)
            if part == "\x1e":
                sets, lower, upper = list(initial), 0, 1
    return "".join(text)


_SEVEN_BIT_CYRILLIC = {0x40 + index: letter for index, letter in enumerate(tables.BASIC_CYRILLIC[32:95])}


def restore_seven_bit_cyrillic(record: Record) -> bool:
    """With ISO 5427 as its basic set, a record has `wOJNA I MIR` for `Война и мир`. Turn it back, if that is so."""
    fields = [field for field in record.fields if "200" <= field.tag < "800"]
    text = " ".join(value for field in fields for code, value in field.subfields if code.isalpha())
    if len(re.findall(r"\b[a-z][A-Z]", text)) <= len(re.findall(r"\b[A-Z][a-z]", text)):
        return False
    for field in fields:
        field.subfields = [
            (code, value.translate(_SEVEN_BIT_CYRILLIC) if code.isalpha() else value) for code, value in field.subfields
        ]
    return True
