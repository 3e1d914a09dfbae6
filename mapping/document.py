"""What a record says about itself, in either format: its numbers, dates and agencies."""

import datetime
import re
from functools import lru_cache

from mapping.draft import Draft
from mapping.identifiers import identifier, identity_link
from mapping.rules import AUTHORITY_RULES, BIBLIOGRAPHIC_RULES, Rule
from mapping.terms import THIS_DOCUMENT, local, term, typed, web_address
from unimarc.record import Field

IDENTIFIER = term("dcterms:identifier", "Identifier")
CREATED = term("dcterms:created", "Date Created")
MODIFIED = term("dcterms:modified", "Date Modified")
DERIVED_FROM = term("prov:wasDerivedFrom", "wasDerivedFrom")
SEE_ALSO = term("rdfs:seeAlso", "seeAlso")
OTHER_NUMBER = local("otherRecordNumber", "other record number", "The number of this record in another system.")

_CONTRIBUTOR = term("dcterms:contributor", "Contributor")
_AGENCIES = {"0": term("dcterms:creator", "Creator"), "3": term("dcterms:publisher", "Publisher")}
_TIME = re.compile("([01][0-9]|2[0-3])([0-5][0-9])([0-5][0-9])")


@lru_cache(maxsize=16_384)
def iso_date(digits: str) -> str:
    """YYYYMMDD as YYYY-MM-DD, or empty if there is no such day."""
    try:
        return datetime.date.fromisoformat(digits).isoformat() if len(digits) == 8 and digits.isdigit() else ""
    except ValueError:
        return ""


def describe_document(draft: Draft) -> None:
    """State what needs the whole record: the day it was entered, and other agencies' URIs for its thing."""
    record = draft.record
    if (entered := iso_date(record.value("100")[:8])) > "1900":
        draft.own.add(CREATED, typed(entered, "date"), THIS_DOCUMENT)
    if not draft.identity:
        return
    for field in record.all("003", "033"):
        address = (field.data or field.first("a")).strip()
        found = None if address.startswith(draft.options.own_prefixes) else identifier(address)
        if found and (link := identity_link(found, draft.identity.kind)):
            draft.own.add(*link)


def _number(draft: Draft, field: Field) -> None:
    if field is draft.record.first("001"):
        draft.own.text(IDENTIFIER, field.data or "", subject=THIS_DOCUMENT)


def _address(draft: Draft, field: Field) -> None:
    text = (field.data or field.first("a")).strip()
    if not text or text.startswith(draft.options.own_prefixes):
        return
    if address := web_address(text):
        draft.own.add(DERIVED_FROM if field.tag == "003" else SEE_ALSO, f"<{address}>", THIS_DOCUMENT)
    elif "@" not in text:
        draft.own.text(OTHER_NUMBER, text, subject=THIS_DOCUMENT)


def _version(draft: Draft, field: Field) -> None:
    stamp = (field.data or "").strip()
    if not (day := iso_date(stamp[:8])):
        draft.misread("005", "")
    elif time := _TIME.fullmatch(stamp, 8, 14):
        draft.own.add(MODIFIED, typed(f"{day}T{':'.join(time.groups())}", "dateTime"), THIS_DOCUMENT)
    else:
        draft.own.add(MODIFIED, typed(day, "date"), THIS_DOCUMENT)


def _other_number(draft: Draft, field: Field) -> None:
    for number in field.all("a"):
        draft.own.text(OTHER_NUMBER, number, subject=THIS_DOCUMENT)


def _agency(draft: Draft, field: Field) -> None:
    draft.own.text(_AGENCIES.get(field.ind2, _CONTRIBUTOR), field.first("b"), subject=THIS_DOCUMENT)


_DOCUMENT_RULES = (
    Rule(
        ("001",),
        "The record's number, on its document. It is also the key in its URI.",
        _number,
        example="001 LNB:1",
        gives='?record dcterms:identifier "LNB:1"',
    ),
    Rule(
        ("003",),
        "The site's own address is the document's URI. Another agency's is the record that this one derives from, and "
        "gives that agency's URI for the thing where it can be told.",
        _address,
        example="003 http://catalogue.bnf.fr/ark:/12148/cb119115538",
        gives="?record prov:wasDerivedFrom <http://catalogue.bnf.fr/ark:/12148/cb119115538>",
    ),
    Rule(
        ("005",),
        "When the record was last changed.",
        _version,
        example="005 20210810143014.6",
        gives='?record dcterms:modified "2021-08-10T14:30:14"^^xsd:dateTime',
    ),
    Rule(
        ("033",),
        "Another system's record for the same thing and, where it can be told, that system's URI for the thing.",
        _address,
        "a",
        {"z": "cancelled", "2dC": "says when and from where the address was copied"},
        "033 ## $ahttp://catalogue.bnf.fr/ark:/12148/cb119115538",
        "?record rdfs:seeAlso <http://catalogue.bnf.fr/ark:/12148/cb119115538>",
    ),
    Rule(
        ("035",),
        "The record's number in another system. Links can find the record by it.",
        _other_number,
        "a",
        {"z": "cancelled", "125dC": "says when and from where the number was copied"},
        "035 ## $a(OCoLC)692279202",
        '?record ul:otherRecordNumber "(OCoLC)692279202"',
    ),
    Rule(
        ("801",),
        "The agencies that made, changed and issued the record.",
        _agency,
        "b",
        {"acght2": "the history of the record's handling, which the source record shows"},
        "801 #0 $aLT$bLNB$c20200101",
        '?record dcterms:creator "LNB"',
    ),
)

for _rule in _DOCUMENT_RULES:
    BIBLIOGRAPHIC_RULES.add(_rule)
    AUTHORITY_RULES.add(_rule)
