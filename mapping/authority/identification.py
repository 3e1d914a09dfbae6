"""0XX: the identifiers of the entity."""

import re

from stdnum import isan, isrc

from mapping.authority.context import add_note, kind_of
from mapping.bibliographic.numbers import INCIPIT
from mapping.document import IDENTIFIER, SEE_ALSO
from mapping.draft import Draft
from mapping.identifiers import Identifier, identifier, identity_link
from mapping.rules import AUTHORITY_RULES
from mapping.terms import web_address
from unimarc.record import Field, Record
from unimarc.text import display

_INVALID = "a cancelled or erroneous number identifies nothing"
_PROVENANCE = "where and when the number was found"


@AUTHORITY_RULES.rule(
    "010",
    "The entity is the same as the ISNI, if its check digit is right. A further 010 belongs to another identity, "
    "such as a pseudonym in 400, and is left out.",
    reads="a6",
    withholds={"yz": _INVALID, "2Cd": _PROVENANCE},
    example="010 ## $a0000 0001 2146 8778\n200 #1 $aMurakami$bHaruki",
    gives="?this owl:sameAs <https://isni.org/isni/0000000121468778>",
)
def isni(draft: Draft, field: Field) -> None:
    if field is draft.record.first("010") and (own := _own_isni(draft.record)):
        found = identifier(own.first("a"), "isni")
        if not (found and found.scheme == "isni" and _state_identity(draft, found)):
            draft.misread("010", "a")


def _own_isni(record: Record) -> Field | None:
    """The 010 that $6 ties to the heading, else the first that it ties to no other name."""
    fields = [field for field in record.all("010") if field.first("a").strip()]
    untied = None
    for field in fields:
        tags = _tied_tags(record, field.first("6").strip())
        if any(tag[:1] == "2" for tag in tags):
            return field
        if not tags and untied is None:
            untied = field
    return untied


def _tied_tags(record: Record, link: str) -> list[str]:
    if not link:
        return []
    if len(link) == 6:
        return [link[3:]]
    return [f.tag for f in record.fields if f.tag != "010" and any(own[1:3] == link[1:3] for own in f.all("6"))]


@AUTHORITY_RULES.rule(
    "017",
    "An ORCID, ISNI, VIAF, Wikidata, IdRef or BnF identifier gives an identity link. Any other is stated as it stands.",
    reads="a2",
    withholds={"z": _INVALID, "bd": "a qualification of the number"},
    example="017 7# $a0000-0002-8038-722X$2orcid\n200 #1 $aMokslininkė$bOna",
    gives="?this owl:sameAs <https://orcid.org/0000-0002-8038-722X>",
)
def other_identifier(draft: Draft, field: Field) -> None:
    value, scheme = display(field.first("a")), display(field.first("2"))
    if not value or ((found := identifier(value, scheme)) and _state_identity(draft, found)):
        return
    if scheme.lower() in ("isni", "orcid"):
        draft.misread("017", "a")
    elif iri := web_address(value):
        draft.own.add(SEE_ALSO, f"<{iri}>")
    else:
        draft.own.text(IDENTIFIER, f"{scheme} {value}")


def _state_identity(draft: Draft, found: Identifier) -> bool:
    link = identity_link(found, kind_of(draft))
    if link:
        draft.own.add(*link)
        draft.identifiers.append(str(found))
        draft.names.append(str(found))
    return bool(link)


def _istc(number: str) -> bool:
    if not re.fullmatch("[0-9A-F]{16}", number):
        return False
    total = sum(int(digit, 16) * (11, 9, 3, 1)[place % 4] for place, digit in enumerate(number[:15]))
    return total % 16 == int(number[15], 16)


def _iswc(number: str) -> bool:
    if not re.fullmatch("T[0-9]{10}", number):
        return False
    return (1 + sum(int(digit) * place for place, digit in enumerate(number[1:10], 1)) + int(number[10])) % 10 == 0


_STANDARD_NUMBERS = {
    "050": ("ISTC", _istc),
    "051": ("ISWC", _iswc),
    "052": ("ISAN", isan.is_valid),
    "061": ("ISRC", isrc.is_valid),
}


@AUTHORITY_RULES.rule(
    "050 051 052 061",
    "The ISTC, ISWC, ISAN or ISRC of the work or expression, if it is well formed, without separators.",
    reads="a",
    withholds={"z": _INVALID},
    example="051 ## $aT-034.524.680-1\n231 ## $aDaina",
    gives='?this dcterms:identifier "ISWC T0345246801"',
)
def standard_number(draft: Draft, field: Field) -> None:
    scheme, is_valid = _STANDARD_NUMBERS[field.tag]
    number = re.sub(r"[\s.:-]", "", field.first("a").upper()).removeprefix(scheme)
    if number.isascii() and number.isalnum() and is_valid(number):
        draft.own.text(IDENTIFIER, f"{scheme} {number}")
        draft.identifiers.append(f"{scheme.lower()}:{number}")
    elif number:
        draft.misread(field.tag, "a")


@AUTHORITY_RULES.rule(
    "036",
    "The opening notes and words of a piece of music, with the clef, key and time that the notes need.",
    reads="mnopqt",
    withholds={"abcdefgruz2": "they place the incipit within a score"},
    example="036 ## $mG-2$nbB$oc$p'4C8DE$tAušta aušrelė\n231 ## $aDaina",
    gives="""?this ul:incipit "%G-2 $bB @c '4C8DE", "Aušta aušrelė" """,
)
def incipit(draft: Draft, field: Field) -> None:
    if notes := field.first("p").strip():
        marks = [mark + value for code, mark in zip("mno", "%$@", strict=True) if (value := field.first(code).strip())]
        draft.own.text(INCIPIT, " ".join([*marks, notes]))
    for words in field.all("t"):
        draft.own.text(INCIPIT, words)
    for note in field.all("q"):
        add_note(draft, note)


AUTHORITY_RULES.withhold("015", "The ISADN was never assigned, and the field is obsolete.")
AUTHORITY_RULES.withhold("004 006 007 008", "Abes's own housekeeping.")
