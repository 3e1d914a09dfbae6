"""One record in MARCXML, MarcXchange or the Italian UNIMARC slim schema, in any namespace or none."""

import html
import re
from html.entities import html5

from lxml import etree

from unimarc.notes import Note
from unimarc.readers.raw import MAX_NESTING, TOO_DEEP, UnreadableRecordError
from unimarc.record import Field, Record

_Element = etree._Element

_PREFIXES = re.compile(r"[<\s]([A-Za-z_][\w.-]{0,40}):[\w.-]+[\s=/>]")
_XML_ESCAPE = re.compile(r"&(?:lt|gt|amp|quot|apos|#\d{1,7}|#x[0-9A-Fa-f]{1,6});")
_SEPARATORS = "\x0b\x0c\x1c\x1d\x1e\x1f"
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_REFERENCE = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|$)|&(?:#(\d{1,7});|#x([0-9A-Fa-f]{1,6});|(\w{1,40});)?", re.DOTALL)
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
_SHORT_NAMES = {"lab": "leader", "cf": "controlfield", "df": "datafield", "sf": "subfield", "s1": "embeddeddata"}
_MORE_INDICATORS = [f"ind{number}" for number in range(3, 10)]


def parse(text: str, notes: list[Note]) -> Record:
    if text.startswith("&lt;"):
        text = _XML_ESCAPE.sub(lambda escape: _unescaped(escape[0]), text)
    record = Record("", [])
    _read_fields(_tree(text, notes), record, notes, depth=1)
    return record


def _unescaped(escape: str) -> str:
    if escape[1] != "#":
        return html.unescape(escape)
    point = int(escape[3:-1], 16) if escape[2] == "x" else int(escape[2:-1])
    return chr(point) if point < 0x110000 else "\ufffd"


def _tree(text: str, notes: list[Note]) -> _Element:
    # The record was cut out of its file, so the prefixes that were declared around it must be declared again.
    try:
        return _parsed(text, {"xsi", *_PREFIXES.findall(text, 0, 200)})
    except (etree.XMLSyntaxError, UnicodeError):
        mended = _FORBIDDEN.sub(lambda found: _in_place_of(found[0]), _REFERENCE.sub(_mended_reference, text))
    try:
        root = _parsed(mended, set(_PREFIXES.findall(mended)))
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip()
        reason = TOO_DEEP if "depth" in cause else f"not well-formed XML at line {error.lineno} of the record: {cause}"
        raise UnreadableRecordError(reason) from None
    if mended != text:
        notes.append(Note("xml-repaired", "", "control characters or ampersands that XML forbids were mended"))
    return root


def _parsed(text: str, prefixes: set[str]) -> _Element:
    declarations = " ".join(f'xmlns:{prefix}="urn:{n}"' for n, prefix in enumerate(prefixes - {"xml", "xmlns"}))
    return etree.fromstring(f"<file {declarations}>{text}</file>".encode(), _PARSER)[0]


def _in_place_of(forbidden: str) -> str:
    return " " if forbidden in _SEPARATORS else "" if forbidden < " " else "\ufffd"


def _mended_reference(reference: re.Match[str]) -> str:
    whole, name = reference[0], reference[3]
    if whole == "&":
        return "&amp;"
    if name and name not in ("lt", "gt", "amp", "quot", "apos"):
        if f"{name};" not in html5:
            raise UnreadableRecordError(f"the entity {whole} is not expanded; export the text itself")
        return html.escape(html5[f"{name};"])
    if reference[1] or reference[2]:
        character = _unescaped(whole)
        return _in_place_of(character) if _FORBIDDEN.match(character) else whole
    return whole


def _name(element: _Element) -> str:
    name = str(element.tag).rpartition("}")[2]
    return _SHORT_NAMES.get(name, name)


def _text(element: _Element) -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def _read_fields(parent: _Element, record: Record, notes: list[Note], depth: int) -> None:
    if depth > MAX_NESTING:
        raise UnreadableRecordError(TOO_DEEP)
    if depth == 1 and _name(parent) not in ("record", "rec"):
        raise UnreadableRecordError("these fields are outside any record element")
    for element in parent:
        name = _name(element)
        if name == "datafield":
            record.fields.append(_data_field(element, notes, depth))
        elif name == "controlfield":
            record.fields.append(Field(_tag(element), data=_text(element)))
        elif name == "leader" and not record.label:
            record.label = _text(element).strip("\r\n\t")
        elif name == "leader":
            raise UnreadableRecordError("there are two labels: two records have run together")
        elif len(element):
            _read_fields(element, record, notes, depth + 1)
        elif content := _text(element).strip():
            notes.append(Note("field-structure", "", f"<{name}> is not a field and was left out: {content[:60]!r}"))


def _tag(element: _Element) -> str:
    tag = element.get("tag") or element.get("t")
    if not tag:
        raise UnreadableRecordError(f"a {_name(element)} has no tag")
    return tag


def _data_field(element: _Element, notes: list[Note], depth: int) -> Field:
    get = element.get
    indicators = (get("ind1") or get("i1") or " ") + (get("ind2") or get("i2") or " ")
    if get("ind3"):
        indicators += "".join(get(name, "") for name in _MORE_INDICATORS)
    field = Field(_tag(element), indicators, [])
    for child in element:
        code = child.get("code")
        if code is not None and not len(child):
            field.subfields.append((code, child.text or ""))
        else:
            field.subfields += _other_subfields(child, notes, depth)
    if (loose := element.text) and not loose.isspace():
        field.subfields.insert(0, ("", loose.strip()))
    return field


def _other_subfields(element: _Element, notes: list[Note], depth: int) -> list[tuple[str, str]]:
    """A subfield of the Italian schema, or embedded fields as nested elements, which become the usual $1."""
    inner = Record("", [])
    if _name(element) == "datafield":
        if depth >= MAX_NESTING:
            raise UnreadableRecordError(TOO_DEEP)
        inner.fields.append(_data_field(element, notes, depth + 1))
    elif _name(element) == "controlfield":
        inner.fields.append(Field(_tag(element), data=_text(element)))
    elif any(_name(child) in ("controlfield", "datafield") for child in element):
        _read_fields(element, inner, notes, depth + 1)
    else:
        return [(element.get("code") or element.get("c") or "", _text(element))]
    subfields = []
    for field in inner.fields:
        subfields += [("1", field.tag + (field.indicators if field.data is None else field.data)), *field.subfields]
    return subfields
