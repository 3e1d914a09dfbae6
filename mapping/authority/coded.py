"""1XX: coded data."""

import re

from mapping.authority.context import consulted, kind_of, state_code
from mapping.bibliographic.content import OTHER_LANGUAGES
from mapping.bibliographic.subjects import NOTATIONS
from mapping.draft import Draft
from mapping.headings import AGENTS
from mapping.languages import country_iri, language_iri
from mapping.rules import AUTHORITY_RULES
from mapping.terms import TYPE, fragment, literal, local, term, typed
from unimarc.record import Field

_LANGUAGE = {
    **dict.fromkeys(AGENTS, term("lrmer:E6A3", "has language of agent")),
    "work": term("rdawo:P10353", "has language of representative expression"),
    "expression": term("lrmer:E3A6", "has language of expression"),
}
_ANY_LANGUAGE = term("dcterms:language", "Language")
_OTHER_LANGUAGES = {
    **{code: OTHER_LANGUAGES[code] for code in "bcdj"},
    "l": local("translatesFrom", "translates from", "A language from which an agent translates."),
}
ASSOCIATED_PLACE = term("lrmer:R33", "has association with place")
_COUNTRY = {
    "person": term("rdaao:P50097", "has country associated with person"),
    "work": term("rdawo:P10218", "has place of origin of work"),
}
_GENDER = term("rdaao:P50116", "has gender")
_GENDERS = {"a": term("schema:Female", "Female"), "b": term("schema:Male", "Male")}
_LATITUDE, _LONGITUDE = term("schema:latitude", "latitude"), term("schema:longitude", "longitude")
_GEO, _SHAPE, _BOX = term("schema:geo", "geo"), term("schema:GeoShape", "GeoShape"), term("schema:box", "box")
_GOVERNMENT = term("rdaad:P50238", "has category of government")
_CATEGORY_OF_BODY = term("rdaad:P50237", "has category of corporate body")
_GOVERNMENTS = {
    "a": "national", "b": "state or province", "c": "county", "d": "local", "e": "multi-local",
    "f": "intergovernmental", "g": "in exile or clandestine", "h": "level not determined",
}  # fmt: skip


consulted(
    "100",
    "The date entered, the provisional status of the heading, and the default language and script of its text.",
    reads="a",
    example="100 ## $a20200101clity50      ba0\n250 ## $aMorkos",
    gives='?this rdfs:label "Morkos"@lt ; lrmer:R13/rdano:P80168 ?provisional',
)


@AUTHORITY_RULES.rule(
    "101",
    "The languages that an agent uses, or of a work or expression. They say nothing of the heading's language.",
    reads="abcdjl",
    withholds={"2": "the source of the codes", "t": "BnF's own, which the manual doesn't define"},
    example="101 1# $alit$cfin\n232 ## $aKalevala$mLietuvių",
    gives="?this lrmer:E3A6 language:lit ; ul:translatedFrom language:fin",
)
def languages(draft: Draft, field: Field) -> None:
    for code, value in field.subfields:
        predicate = _LANGUAGE.get(kind_of(draft), _ANY_LANGUAGE) if code == "a" else _OTHER_LANGUAGES.get(code)
        if predicate:
            state_code(draft, field, code, predicate, value, language_iri(value))


@AUTHORITY_RULES.rule(
    "102",
    "The country of the entity. XX (unknown) and ZZ (several) are no countries.",
    reads="a",
    withholds={"bc2": "a locality's code has no URI"},
    example="102 ## $aLT\n200 #1 $aŠkėma$bAntanas",
    gives="?this lrmer:R33 <http://publications.europa.eu/resource/authority/country/LTU>",
)
def countries(draft: Draft, field: Field) -> None:
    for value in field.all("a"):
        country = country_iri(value)
        state_code(draft, field, "a", ASSOCIATED_PLACE, value, country)
        if country and (refinement := _COUNTRY.get(kind_of(draft))):
            draft.own.add(refinement, country)


@AUTHORITY_RULES.rule(
    "120",
    "A person's gender, if female or male, and the mark of a name that may stand for several people.",
    reads="a",
    example="120 ## $aab\n200 #1 $aJonaitė$bO.",
    gives="?this rdaao:P50116 schema:Female ; ul:undifferentiated true",
)
def gender(draft: Draft, field: Field) -> None:
    if kind_of(draft) == "person" and (value := _GENDERS.get(field.first("a")[:1])):
        draft.own.add(_GENDER, value)


@AUTHORITY_RULES.rule(
    "123",
    "The coordinates of a point, or the box around an area, in decimal degrees.",
    reads="defgqrst",
    withholds={"2": "the source of the coordinates"},
    example="123 ## $de0251800$ee0251800$fn0544200$gn0544200\n215 ## $aVilnius",
    gives="?this schema:longitude 25.3 ; schema:latitude 54.7",
)
def coordinates(draft: Draft, field: Field) -> None:
    west, east, north, south = (
        _degrees(draft, field, sexagesimal, decimal, limit)
        for sexagesimal, decimal, limit in zip("defg", "qrst", (180, 180, 90, 90), strict=True)
    )
    west, east, north, south = west or east, east or west, north or south, south or north
    if not (west and north):
        return
    if (west, north) == (east, south):
        draft.own.add(_LATITUDE, typed(north, "decimal"))
        draft.own.add(_LONGITUDE, typed(west, "decimal"))
    else:
        box = f"{south} {west} {north} {east}"
        shape = fragment("box-" + box.replace("-", "m").replace(".", "p").replace(" ", "-"))
        draft.own.add(_GEO, shape)
        draft.own.add(TYPE, _SHAPE, shape)
        draft.own.add(_BOX, literal(box), shape)


def _degrees(draft: Draft, field: Field, sexagesimal: str, decimal: str, limit: int) -> str:
    hemispheres = "we" if limit == 180 else "sn"
    written = field.first(decimal).strip().replace(",", ".")
    angle = field.first(sexagesimal).strip().lower()
    if re.fullmatch(r"[+-]?[0-9]{1,3}(\.[0-9]+)?", written):
        degrees = float(written)
    elif re.fullmatch(f"[{hemispheres}][0-9]{{3}}([0-5][0-9]){{2}}", angle):
        degrees = int(angle[1:4]) + int(angle[4:6]) / 60 + int(angle[6:]) / 3600
        degrees *= -1 if angle[0] == hemispheres[0] else 1
    else:
        degrees = limit + 1
    if abs(degrees) <= limit:
        return f"{degrees + 0.0:.6f}".rstrip("0").removesuffix(".")
    if written or angle:
        draft.misread(field.tag, decimal if written else sexagesimal)
    return ""


@AUTHORITY_RULES.rule(
    "150",
    "The level of a government body, and whether a body is a meeting.",
    reads="ab",
    example="150 ## $aa$b1\n210 12 $aLietuvos Steigiamasis Seimas",
    gives='?this rdaad:P50238 "national"@en ; rdaad:P50237 "meeting"@en',
)
def type_of_body(draft: Draft, field: Field) -> None:
    if kind_of(draft) == "body":
        draft.own.text(_GOVERNMENT, _GOVERNMENTS.get(field.first("a")[:1], ""), "en")
        if field.first("b").strip() == "1":
            draft.own.text(_CATEGORY_OF_BODY, "meeting", "en")


@AUTHORITY_RULES.rule(
    "160",
    "The geographic area, as its code.",
    reads="a",
    example="160 ## $ae-li---\n215 ## $aVilnius",
    gives='?this ul:areaCode "e-li"',
)
def area(draft: Draft, field: Field) -> None:
    for value in field.all("a"):
        draft.own.text(NOTATIONS["660"], value.strip("- "))


AUTHORITY_RULES.withhold("106", "How the heading may be used as a subject: an instruction to cataloguers.")
AUTHORITY_RULES.withhold("152", "The rules and the subject system that the heading follows: it describes the record.")
AUTHORITY_RULES.withhold("105 126 140 147 180", "Codes with no published vocabulary, whose meaning differs by agency.")
