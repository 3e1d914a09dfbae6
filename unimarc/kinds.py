"""What a record is: bibliographic, authority, holdings, or not UNIMARC at all. Labels lie, so the content votes."""

import re

from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, HOLDINGS, Kind, Record


def _tags(*lists: str) -> frozenset[str]:
    return frozenset(" ".join(lists).split())


# Tags that only one of the formats defines.
_BIBLIOGRAPHIC_TAGS = _tags(
    "011 110 115 116 135 181 182 183 205 206 207 208 214 225",
    "326 327 328 461 462 463 464 470 701 702 711 712 995",
)
_HEADINGS = _tags("216 217 220 223 231 232 235 240 241 242 243 245 250 260 280")
_AUTHORITY_TAGS = _HEADINGS | _tags("150 154 340 400 415 450 550 580 715 750 810 815 825 835 836")
_HOLDINGS_TAGS = _tags("170 171 172 252 256")
# A title, an imprint and an extent in a bibliographic record; in an authority record, headings, of which it has one.
_SHARED_2XX = _tags("200 210 215 230")
_MARC_21_HEADINGS = _tags("100 110 111 130 150 151")

_CODED_100 = re.compile(r"[\d |#-]{6}").match
_AUTHORITY_100 = re.compile(r".{8}[acx| ](?!uuu|xxx)[a-z]{3}").match
_BIBLIOGRAPHIC_100 = re.compile(r".{8}[a-z| ](?:\d\d|[\d |u?#-]{8}.{5}[a-z]{3})").match
_BY_LABEL: dict[str, Kind] = {**dict.fromkeys("abcdefgijklmr", BIBLIOGRAPHIC), **dict.fromkeys("xyz", AUTHORITY)}


def labelled_kind(record: Record) -> Kind | None:
    return _BY_LABEL.get(record.label[6:7])


def detect_kind(record: Record) -> Kind | None:
    """The kind that the content and the label point to, or None if neither tells."""
    tags = {field.tag for field in record.fields}
    shared = len(tags & _SHARED_2XX)
    if not shared and tags.isdisjoint(_HEADINGS) and _is_holdings(tags):
        return HOLDINGS
    labelled = labelled_kind(record)
    coded = record.value("100")
    authority = 2.5 * (labelled == AUTHORITY) + 3 * ("152" in tags) + 2 * len(tags & _AUTHORITY_TAGS)
    bibliographic = 2.5 * (labelled == BIBLIOGRAPHIC) + 3 * (shared > 1) + 2 * len(tags & _BIBLIOGRAPHIC_TAGS)
    if _AUTHORITY_100(coded):
        authority += 3
    elif _BIBLIOGRAPHIC_100(coded):
        bibliographic += 3
    if field := record.first("200"):
        # A title uses the first indicator, and a personal name the second.
        bibliographic += field.ind1 in "01" or bool(field.first("e"))
        authority += field.ind1 not in "01" and field.ind2 in "01"
    elif shared == 1:
        authority += 1
    if authority == bibliographic:
        return labelled
    return AUTHORITY if authority > bibliographic else BIBLIOGRAPHIC


def _is_holdings(tags: set[str]) -> bool:
    # 004 is the number of the bibliographic record. IdRef keeps a date there, in records that name themselves in 003.
    return not tags.isdisjoint(_HOLDINGS_TAGS) or ("004" in tags and "003" not in tags and "152" not in tags)


def foreign_format(record: Record) -> str:
    """The name of the format, if the record is plainly in another than UNIMARC."""
    if record.first("200") or _CODED_100(record.value("100")):
        return ""
    title = record.first("245")
    # In UNIMARC, 245 is an authority record's name and collective title.
    has_title = title is not None and not (title.first("1") or title.first("t") or labelled_kind(record) == AUTHORITY)
    has_heading = record.first("040") and any(field.tag in _MARC_21_HEADINGS for field in record.fields)
    has_2xx = any(field.tag in _SHARED_2XX or field.tag in _HEADINGS for field in record.fields)
    if has_title or len(record.control("008")) >= 26 or (has_heading and not has_2xx):
        french = record.control("001").startswith("FRBNF") and not record.first("040")
        return "INTERMARC" if record.label[20:23] == "45a" or french else "MARC 21"
    if any(field.tag >= "010" and field.tag.isdigit() and field.data for field in record.fields) and not any(
        field.subfields for field in record.fields
    ):
        return "a format without subfields"
    return ""
