"""0XX: the numbers of a manifestation. Each is stated as its scheme and its normal form: "ISBN 9782070360024"."""

from mapping.bibliographic.schemes import EAN, ISBN, ISMN, ISRC, ISSN, UPC, Scheme, is_isbn
from mapping.bibliographic.transcription import each_value
from mapping.draft import Draft
from mapping.items import item_of
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import literal, local, term
from unimarc.record import Field

IDENTIFIER = term("rdamd:P30004", "has identifier for manifestation")
NOTE_ON_IDENTIFIER = term("rdamd:P30260", "has note on identifier for manifestation")
AVAILABILITY = term("rdamd:P30160", "has term of availability")
FINGERPRINT = term("rdamd:P30296", "has fingerprint")
ITEM_IDENTIFIER = term("rdaid:P40001", "has identifier for item")
WRONG_IDENTIFIER = local(
    "wrongIdentifier",
    "wrong identifier",
    "A number that is cancelled, erroneous or fails its check. It identifies nothing, though it may be printed.",
)
INCIPIT = local("incipit", "incipit", "The opening words or notes of a piece of music.")


def _make_findable(draft: Draft, identifier: str) -> None:
    draft.identifiers.append(identifier)
    # An article or an issue may bear the number of its host, which is what a link with that number means.
    level = draft.record.label[7:8]
    if level != "a" and not (level == "m" and identifier.startswith("issn:")):
        draft.names.append(identifier)


def _standard_number(draft: Draft, field: Field, scheme: Scheme) -> None:
    named = ""
    for code, value in field.subfields:
        if not value.strip():
            continue
        if code == "a" and (number := scheme.checked(value)):
            # A book's EAN is its ISBN.
            name = "ISBN" if scheme is EAN and is_isbn(number) else scheme.name
            named = f"{name} {number}"
            draft.own.add(IDENTIFIER, literal(named))
            _make_findable(draft, f"{name.lower()}:{number}")
        elif code in "ayz":
            draft.own.text(WRONG_IDENTIFIER, f"{scheme.name} {value}")
            if code == "a":
                draft.misread(field.tag, code)
        elif code == "b":
            draft.own.text(NOTE_ON_IDENTIFIER, f"{named}: {value}" if named else value)
        elif code == "d":
            draft.own.text(AVAILABILITY, value)


def _standard(tag: str, scheme: Scheme, says: str, written: str, normal: str) -> None:
    @RULES.rule(
        tag,
        f"{says} One that fails its check is published as a wrong identifier. With the qualification and the price.",
        reads="abdz",
        withholds={"c2": "add-on digits and scheme codes"},
        example=f"{tag} ## $a{written}",
        gives=f'?this rdamd:P30004 "{scheme.name} {normal}"',
    )
    def apply(draft: Draft, field: Field) -> None:
        _standard_number(draft, field, scheme)


_standard("010", ISBN, "The ISBN, in 13 digits.", "2-07-036002-4", "9782070360024")
_standard("013", ISMN, "The ISMN, in 13 digits.", "M-2306-7118-7", "9790230671187")
_standard("016", ISRC, "The ISRC.", "FR-Z03-91-01231", "FRZ039101231")
_standard("072", UPC, "The UPC.", "0 36000 29145 2", "036000291452")
_standard("073", EAN, "The EAN; a book's is stated as its ISBN.", "5050582942156", "5050582942156")


@RULES.rule(
    "011",
    "The ISSN and the ISSN-L, checked. Cancelled and erroneous ones are wrong identifiers.",
    reads="abdfgyz",
    example="011 ## $a00280836$f0028-0836",
    gives='?this rdamd:P30004 "ISSN 0028-0836", "ISSN-L 0028-0836"',
)
def _issn(draft: Draft, field: Field) -> None:
    _standard_number(draft, field, ISSN)
    for code, value in field.subfields:
        if code == "f" and (number := ISSN.checked(value)):
            draft.own.add(IDENTIFIER, literal(f"ISSN-L {number}"))
        elif code in "fg" and value.strip():
            draft.own.text(WRONG_IDENTIFIER, f"ISSN-L {value}")


@RULES.rule(
    "012",
    "The fingerprint of an early printed book; on the item if $5 names one.",
    reads="a5",
    withholds={"2": "names the system of fingerprinting"},
    example="012 ## $aocon humi nche covn 3 MDLXXX$2fei",
    gives='?this rdamd:P30296 "ocon humi nche covn 3 MDLXXX"',
)
def _fingerprint(draft: Draft, field: Field) -> None:
    if field.first("5"):
        draft.own.text(ITEM_IDENTIFIER, field.first("a"), "", item_of(draft, field))
    else:
        draft.own.text(FINGERPRINT, field.first("a"))


_OTHER_SCHEMES = {"014": "Article identifier", "015": "ISRN", "017": "", "040": "CODEN"}


@RULES.rule(
    "014 015 017 040",
    "Other standard numbers, after the name of their scheme: DOI, ISRN, CODEN and so on.",
    reads="adz2",
    withholds={"b": "qualifies a number that is published without it"},
    example="017 70 $a10.1000/182$2doi",
    gives='?this rdamd:P30004 "DOI 10.1000/182"',
)
def _other_standard_number(draft: Draft, field: Field) -> None:
    scheme = field.first("2").strip().upper() or _OTHER_SCHEMES[field.tag]
    for code, value in field.subfields:
        if code in "az" and value.strip():
            draft.own.text(IDENTIFIER if code == "a" else WRONG_IDENTIFIER, f"{scheme} {value}")
            if code == "a" and scheme == "DOI":
                draft.identifiers.append(f"doi:{value.strip().lower()}")
        elif code == "d":
            draft.own.text(AVAILABILITY, value)


_NATIONAL = {"020": "National bibliography", "021": "Legal deposit", "022": "Government publication"}


@RULES.rule(
    "020 021 022",
    "The numbers in the national bibliography, in legal deposit and as a government publication, with their country.",
    reads="ab",
    withholds={"z": "erroneous", "5": "names the deposited copy"},
    example="020 ## $aLT$b2021-4471",
    gives='?this rdamd:P30004 "National bibliography (LT) 2021-4471"',
)
def _national_number(draft: Draft, field: Field) -> None:
    country = field.first("a").strip()
    for number in filter(str.strip, field.all("b")):
        draft.own.text(IDENTIFIER, f"{_NATIONAL[field.tag]}{f' ({country})' if country else ''} {number}")


_MUSIC_NUMBERS = {
    "2": term("rdamd:P30066", "has plate number for notated music"),
    "3": term("rdamd:P30065", "has publisher number for notated music"),
}


@RULES.rule(
    "071",
    "The publisher's or plate number, after the label or publisher that gave it.",
    reads="abd",
    withholds={"c": "qualifies a number that is published without it", "z": "erroneous"},
    example="071 01 $a415 835-2$bDeutsche Grammophon",
    gives='?this rdamd:P30004 "Deutsche Grammophon 415 835-2"',
)
def _publishers_number(draft: Draft, field: Field) -> None:
    if number := field.first("a").strip():
        draft.own.text(_MUSIC_NUMBERS.get(field.ind1, IDENTIFIER), f"{field.first('b')} {number}")
    draft.own.text(AVAILABILITY, field.first("d"))


each_value(
    "036",
    "The incipit of a piece of music, in words and in coded notes.",
    {"t": INCIPIT, "p": INCIPIT},
    "036 ## $a01$b01$c01$tRei d'impuniti eccessi",
    '?this ul:incipit "Rei d\'impuniti eccessi"',
    {"abcdefgmnoqruz2": "tells how to place and engrave the incipit, which the source record shows"},
)

RULES.withhold("002 004 006 007 008", "Not in UNIMARC. Sudoc and other systems keep their housekeeping here.")
RULES.withhold("018", "Reserved.")
