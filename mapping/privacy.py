"""What is not public. Rules, source records on the web and exports all see a record only through this."""

import re
from functools import lru_cache

from msgspec import Struct

from mapping.local import local_fields
from mapping.options import MappingOptions
from mapping.profiles import is_local, parse_place
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, HOLDINGS, Field, Record

_ACCESS = "hklmx"  # mailbox, password, login, contact person, non-public note
_LOCATION = "mx"  # barcode, non-public note

_PRIVATE_SUBFIELDS: dict[str, dict[str, str]] = {
    BIBLIOGRAPHIC: {
        "318": "p",
        "852": _LOCATION,
        "856": _ACCESS,
        **dict.fromkeys(("600", "700", "701", "702", "703"), "p"),  # a person's address
    },
    AUTHORITY: {"340": "p", "600": "p", "856": _ACCESS},
    HOLDINGS: {"252": _LOCATION, "255": _LOCATION, "256": _ACCESS, "318": "p", "852": _LOCATION, "856": _ACCESS},
}

# Where systems keep a barcode: Koha, Sudoc, Koha in its MARC 21 habit, Bokeh (852 $f), and the standard fields.
_BARCODES = {"995": "f", "915": "b", "952": "p", "852": "mf", "252": "m"}
_LIKE_A_BARCODE = re.compile(r"[A-Za-z_-]{0,8}[0-9]{7,}[A-Za-z]?")
_E_MAIL = re.compile(r"(?:mailto:)?(?<![\w.+%-])[\w.+%:-]{1,80}@[\w-]{1,63}(?:\.[\w-]{1,63})*\.[^\W\d_]{2,}")
# Systems add subfields of their own to a location field, and keep barcodes in them.
_LOCATION_SUBFIELDS = frozenset("abcdegjklnpty25678")
_ADDRESS_FIELDS = ("856", "256")
_UNCONVERTED = "886"  # any field of another format, with its passwords, barcodes and cataloguers' notes
_LOGIN = re.compile(r"://[^/?#@\s]{1,200}@[^/?#\s]*")


class _Gate(Struct, frozen=True):
    """What may pass of the fields with one tag."""

    only: frozenset[str] | None  # if set, nothing but these codes
    closed: frozenset[str]
    opened: frozenset[str]  # by the settings, whatever the value
    watched: frozenset[str]  # the codes that call for a closer look
    is_address: bool

    def passes(self, code: str) -> bool:
        return code not in self.closed and (self.only is None or code in self.only)


class _Gates(dict[str, _Gate | None]):
    """The gate of each tag met so far, in one kind of record. A closed field has none."""

    def __init__(self, options: MappingOptions, kind: str) -> None:
        self.kind = kind
        self.koha = options.follows("koha")
        self.local = local_fields(options, kind)
        self.public = [place for place in map(parse_place, options.public) if place.kind == kind]
        self.private = [place for place in map(parse_place, options.private) if place.kind == kind]

    def __missing__(self, tag: str) -> _Gate | None:
        gate = self._gate(tag)
        if len(self) < 5000:  # damaged files have endless tags
            self[tag] = gate
        return gate

    def _gate(self, tag: str) -> _Gate | None:
        opened = frozenset(place.code for place in self.public if place.tag == tag)
        closed = {place.code for place in self.private if place.tag == tag}
        only = None
        if is_local(tag) or tag == _UNCONVERTED or self._is_cataloguers_note(tag):
            named = opened.union(self.local.get(tag, ()))
            if not named:
                return None
            only = None if "" in named else named
        elif tag in ("852", "252"):
            only = opened | _LOCATION_SUBFIELDS
        if "" in closed:
            return None
        read_as = self.local.get(tag, {}).get("")
        standard_tag = read_as.tag if read_as else tag
        closed.update(set(_PRIVATE_SUBFIELDS[self.kind].get(standard_tag, "")) - opened)
        if "9" not in opened.union(self.local.get(tag, ())) and not (
            self.koha and "400" <= tag < "800"
        ):  # Koha's links
            closed.add("9")
        return _Gate(only, frozenset(closed), opened, frozenset(closed | {"1", "5"}), standard_tag in _ADDRESS_FIELDS)

    def _is_cataloguers_note(self, tag: str) -> bool:
        return "810" <= tag <= "830" and tag != "822" if self.kind == AUTHORITY else tag == "830"


_gates = lru_cache(maxsize=32)(_Gates)


def public_record(record: Record, options: MappingOptions) -> Record:
    """The record without what is not public. Fields that lose nothing are shared with it, not copied."""
    return Record(record.label, [public for public, _ in public_fields(record, options)], record.kind)


def public_fields(record: Record, options: MappingOptions) -> list[tuple[Field, Field]]:
    """The public part of each field that has one, beside the field as it was read."""
    gates = _gates(options, record.kind)
    barcodes = None
    pairs = []
    for field in record.fields:
        gate = gates[field.tag]
        if gate is None:
            continue
        if gate.only is None and not gate.is_address:
            watched = gate.watched
            for code, value in field.subfields:
                if code in watched or "@" in value:
                    break
            else:
                pairs.append((field, field))
                continue
        if barcodes is None:
            barcodes = _barcodes(record)
        screen = _screen_embedded if _embeds(field.tag, record.kind) else _screen
        if subfields := screen(field, gates, barcodes):
            pairs.append((Field(field.tag, field.indicators, subfields), field))
    return pairs


def _barcodes(record: Record) -> set[str]:
    """A very short one would be mistaken for a copy number or a code."""
    values = (each.first(code).strip() for each in record.all(*_BARCODES) for code in _BARCODES[each.tag])
    return {value for value in values if len(value) > 4}


def _embeds(tag: str, kind: str) -> bool:
    """Elsewhere $1 is some system's own number."""
    return tag[1:2] == "4" if kind == AUTHORITY else tag[:1] == "4" or tag in ("576", "577", "604")


def _screen_embedded(field: Field, gates: _Gates, barcodes: set[str]) -> list[tuple[str, str]]:
    """Each embedded field must pass its own gate, and that of the field around it."""
    kept: list[tuple[str, str]] = []
    for opening, part in _parts(field):
        subfields = _screen(part, gates, barcodes)
        if opening and gates[part.tag] is not None and (subfields or not part.subfields):
            kept.append(("1", opening))
        kept += subfields
    outer = gates[field.tag]
    return [(code, value) for code, value in kept if outer and outer.passes(code)]


def _parts(field: Field) -> list[tuple[str, Field]]:
    """A field cut before each embedded one, in order, each with the $1 that opens it."""
    parts = [("", Field(field.tag, field.indicators, []))]
    for code, value in field.subfields:
        tag = value[:3]
        if code == "1" and tag.isdigit() and "000" < tag < "010" and len(value) > 3:
            parts += [(value, Field(tag)), ("", Field(field.tag, field.indicators, []))]
        elif code == "1" and tag.isdigit() and len(tag) == 3 and len(value.rstrip()) <= 5:
            parts.append((value, Field(tag, value[3:5], [])))
        else:
            parts[-1][1].subfields.append((code, value))
    return parts


def _screen(field: Field, gates: _Gates, barcodes: set[str]) -> list[tuple[str, str]]:
    gate = gates[field.tag]
    if gate is None or (gate.is_address and _is_private_address(field, gate)):
        return []
    kept = []
    for code, value in field.subfields:
        if not gate.passes(code):
            continue
        if code in gate.opened:
            shown = value
        elif field.tag in _BARCODES and value.strip() in barcodes:
            shown = ""
        elif code == "5" and gates.kind != AUTHORITY:
            shown = _without_barcode(value, barcodes)
        elif "@" in value and _LOGIN.search(value):
            shown = "" if code == "u" or gate.is_address else _E_MAIL.sub("[…]", _LOGIN.sub("://[…]", value))
        elif "@" in value and _may_hold_an_address(field.tag, code) and _E_MAIL.search(value):
            shown = "" if code == "u" or gate.is_address else _E_MAIL.sub("[…]", value)
        else:
            shown = value
        if shown or not value:
            kept.append((code, shown))
    return kept


def _is_private_address(field: Field, gate: _Gate) -> bool:
    """LIBIS marks an address that is not public with $9 0. One reached by e-mail is somebody's mailbox."""
    if any(value.strip() == "0" for value in field.all("9")):
        return True
    return field.ind1 == "0" and "u" not in gate.opened and "://" not in field.first("u")


def _may_hold_an_address(tag: str, code: str) -> bool:
    """Titles and names are left alone: some only look like e-mail addresses."""
    return (
        tag[:1] in ("3", "8", "9")
        or code in ("p", "u")
        or tag in ("252", "256")
        or (tag in ("210", "214") and code in "bf")
    )


def _without_barcode(holder: str, barcodes: set[str]) -> str:
    """$5 is `institution:copy`, where the copy is told by a shelfmark, an inventory number or a barcode."""
    institution, _, copy = holder.partition(":")
    if institution.strip() in barcodes:
        return ""
    parts = [part.strip() for part in copy.split("//") if part.strip()]
    shown = [part for part in parts if part not in barcodes and not _LIKE_A_BARCODE.fullmatch(part)]
    if len(shown) == len(parts):
        return holder
    return f"{institution}:{'//'.join(shown)}" if shown else institution
