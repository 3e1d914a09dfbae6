"""A bibliographic record as an ISBD description. UNIMARC stores no punctuation, so all of it is made here."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from unimarc.record import Field, Record
from unimarc.text import display

Marks = Mapping[str, str]
"""What goes before each subfield. A key of two codes is for the second when it follows the first."""

_TITLE: Marks = {
    "a": " ; ", "b": " ", "c": ". ", "d": " = ", "e": " : ", "f": " / ", "g": " ; ", "h": ". ", "i": ". ",
    "hi": ", ", "ff": " ; ", "gf": " ; ", "ag": " / ", "eg": " / ",
}  # fmt: skip
_HOST_TITLE: Marks = {key: mark for key, mark in _TITLE.items() if key in ("a", "f", "h", "i", "hi", "ff")}
_EDITION: Marks = {"a": ", ", "b": ", ", "d": " = ", "f": " / ", "g": " ; "}
_SPECIFIC: dict[str, Marks] = {
    "206": {"a": " ; ", "b": " ; ", "c": " ; ", "d": " ", "e": " ", "f": " ; "},
    "207": {"a": " ; "},
    "208": {"a": " ; ", "d": " = "},
    "230": {"a": " ; "},
}
_IMPRINT: Marks = {"a": " ; ", "c": " : ", "d": ", "}
_MANUFACTURE: Marks = {"e": " ; ", "g": " : ", "h": ", "}
_PHYSICAL: Marks = {"a": ", ", "c": " : ", "d": " ; ", "e": " + "}
_SERIES: Marks = {
    "a": ". ", "d": " = ", "e": " : ", "f": " / ", "h": ". ", "i": ". ", "hi": ", ", "v": " ; ", "x": ", ",
}  # fmt: skip
_NUMBERS = {"010": "ISBN", "011": "ISSN", "013": "ISMN", "016": "ISRC"}
# Notes on one copy (316-318) and summaries (330) are no part of the description.
_NOTES = frozenset(map(str, (*range(300, 309), *range(310, 316), *range(320, 329), 333, 334, 336, 337)))
# The standard subfields of a linking field, as the fields that they stand for.
_AS_EMBEDDED = {
    "200": {"t": "a", "f": "f", "h": "h", "i": "i"},
    "210": {"c": "a", "n": "c", "d": "d"},
    "011": {"x": "a"},
}


class Isbd(NamedTuple):
    title: str  # with its statements of responsibility
    rest: str  # the further areas and notes, starting with their punctuation
    host: str  # for a component part, what follows //

    def __str__(self) -> str:
        return f"{self.title}{self.rest} // {self.host}" if self.host else self.title + self.rest


def isbd(record: Record, host: Record | None = None) -> Isbd:
    """`host` is the record that an article's host link leads to. Without it, the link's own words are used."""
    title = _area(record.first("200"), _TITLE, b="[{}]")
    link = host_link(record)
    described = _host(link, host) if link else ""
    text = _areas([title, *_further_areas(record)])
    return Isbd(title, text[len(title) :] if described else _closed(text)[len(title) :], described)


def responsibility(record: Record) -> str:
    """The first statement of responsibility."""
    return _bare(record.value("200", "f"))


def host_link(record: Record) -> Field | None:
    """The link from a component part to what it appeared in."""
    if record.label[7:8] != "a":
        return None
    return record.first("463") or record.first("462") or record.first("461")


def _further_areas(record: Record) -> Iterator[str]:
    yield from (_area(field, _EDITION) for field in record.all("205"))
    yield from (_area(field, _SPECIFIC[field.tag]) for field in record.all(*_SPECIFIC))
    yield _publication(record.all("214") or record.all("210"))
    yield from (_area(field, _PHYSICAL) for field in record.all("215"))
    yield " ".join(f"({series})" for field in record.all("225") if (series := _area(field, _SERIES, x="ISSN {}")))
    notes = sorted((field for field in record.fields if field.tag in _NOTES), key=lambda field: field.tag)
    yield from (_area(field, {"a": " ; "}) for field in notes)
    yield from map(_standard_number, record.all(*_NUMBERS))


def _publication(fields: list[Field]) -> str:
    """A publisher who is also the distributor is named once. Manufacture comes last, in parentheses."""
    imprints: list[str] = []
    manufacture: list[str] = []
    for field in fields:
        (manufacture if field.tag == "214" and field.ind2 == "3" else imprints).append(_area(field, _IMPRINT))
        manufacture.append(_area(field, _MANUFACTURE))
    made = " ; ".join(filter(None, manufacture))
    return _joined(_areas(dict.fromkeys(imprints)), " ", made and f"({made})")


def _standard_number(field: Field) -> str:
    return _area(field, {"a": " ", "b": " ", "d": " : "}, a=_NUMBERS[field.tag] + " {}", b="({})")


def _host(link: Field, host: Record | None) -> str:
    """LIBIS cites a serial by its title and ISSN, and a book by its title, responsibility and imprint."""
    outer, embedded = link.embedded()
    locations = [value for field in (outer, *embedded) for value in field.all("v")]
    location = ", ".join(filter(None, map(_bare, locations)))
    host = host or Record("", [*embedded, *_from_standard_subfields(outer)])
    issn = _bare(host.value("011"))
    if issn or host.label[7:8] in ("s", "i"):
        areas = [_area(host.first("200"), {"a": " ; ", "h": ". ", "i": ". ", "hi": ", "}), issn and f"ISSN {issn}"]
    else:
        areas = [_area(host.first("200"), _HOST_TITLE), _area(host.first("214") or host.first("210"), _IMPRINT)]
    return _closed(_areas([*areas, location[:1].upper() + location[1:]]))


def _from_standard_subfields(link: Field) -> Iterator[Field]:
    for tag, codes in _AS_EMBEDDED.items():
        if subfields := [(codes[code], value) for code, value in link.subfields if code in codes]:
            yield Field(tag, "  ", subfields)


def _area(field: Field | None, marks: Marks, **forms: str) -> str:
    """`forms` put a subfield in its brackets or after its name, unless the cataloguer has done so."""
    text = previous = ""
    for code, value in field.subfields if field else ():
        if code not in marks or not (bare := _bare(value)):
            continue
        form = forms.get(code)
        if form and not bare.startswith(form.partition("{")[0].strip()):
            bare = form.format(bare)
        mark = " = " if value.lstrip().startswith("= ") else marks.get(previous + code, marks[code])
        text = _joined(text, mark, bare)
        previous = code
    return text


def _bare(value: str) -> str:
    """Some systems store the punctuation after all."""
    value = display(value)
    if value.endswith((" /", " :", " ;", " =", ",")):
        value = value[:-1].rstrip()
    return value[2:] if value.startswith(("= ", ": ", "/ ", "; ", "+ ")) else value


def _joined(text: str, mark: str, more: str) -> str:
    if not (text and more):
        return text or more
    return text + (mark[1:] if mark[0] == "." and text.endswith((".", "?", "!")) else mark) + more


def _areas(areas: Iterable[str]) -> str:
    text = ""
    for area in areas:
        text = _joined(text, ". – ", area)
    return text


def _closed(text: str) -> str:
    return text if not text or text.endswith((".", "?", "!")) else f"{text}."
