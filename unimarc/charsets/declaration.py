"""What field 100 says of a record's character sets. Exports often get it wrong, so it is only ever a hint."""

import re

from msgspec import Struct

from unimarc.charsets.plausibility import LANGUAGES
from unimarc.record import Field, Kind

# Found in the bytes of any container, because the record can't be parsed before it is decoded.
_CODED_DATA = re.compile(rb"a[\"'>: ]{0,4}\d{8}[a-z| ](?:[ -~]{13})??([a-z]{3})[a-z| #^-]([\dU |#^-]{4,8})")
_LANGUAGE = re.compile(rb"a[\"']?[>: ]{0,2}\"?([a-z]{3})(?=[\x1e\x1f<\"\r\n]| ?\$)")
_NAMES = {"02": "iso5427", "03": "iso5426", "04": "iso5427-ext", "05": "iso5428", "50": "utf-8"}
# RUSMARC and CNMARC add codes of their own.
_NAMES |= {"79": "cp866", "89": "windows-1251", "99": "koi8-r", "10": "gb18030", "20": "gb18030", "21": "gb18030"}

_POSITIONS = {"bibliographic": 26, "authority": 13, "holdings": 12}
_IN_PLACE = re.compile(r"[A-Za-z| #-]{4}([\dU |#-]{2,8})")
_DISPLACED = re.compile(r"[a-z]{3}[a-z| ]?((?:\d\d|U8){1,4})(?= |[a-z]{2}\d?$|$)")


class Hints(Struct, frozen=True):
    sets: str
    languages: frozenset[str]
    written_in: frozenset[str]  # the language of cataloguing or, failing that, those of the resource

    @property
    def charsets(self) -> list[str]:
        return [_NAMES[code] for code in (self.sets[:2], self.sets[2:4]) if code in _NAMES]


def hints(data: bytes) -> Hints:
    """The declared sets, and the languages of the cataloguing and of the resource."""
    coded = _CODED_DATA.search(data)
    cataloguing = LANGUAGES & {coded[1].decode() if coded else ""}
    languages = cataloguing | LANGUAGES.intersection(map(bytes.decode, _LANGUAGE.findall(data)))
    return Hints(coded[2].decode() if coded else "", languages, cataloguing or languages)


def declaring_utf8(field: Field, kind: Kind) -> Field:
    """A field 100 that declares UTF-8 and nothing else. One too damaged to hold a declaration is left alone."""
    value = field.first("a")
    found = _IN_PLACE.match(value, _POSITIONS[kind] - 4) or _DISPLACED.search(value, 8)
    if not found or found[1].rstrip() == "50":
        return field
    subfields = list(field.subfields)
    declared = value[: found.start(1)] + "50".ljust(len(found[1])) + value[found.end(1) :]
    subfields[subfields.index(("a", value))] = ("a", declared)
    return Field(field.tag, field.indicators, subfields)
