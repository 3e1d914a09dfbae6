"""1XX: the coded data of works and expressions."""

import re

from mapping.authority.context import consulted, kind_of, state_code
from mapping.bibliographic.content import CONTENT_TYPE, content_type
from mapping.draft import Draft
from mapping.rules import AUTHORITY_RULES
from mapping.terms import term, typed
from mapping.vocabularies import AUDIENCES, CONTENT_TYPES, KEYS, MUSICAL_FORMS, PERFORMANCE_MEDIA
from unimarc.record import Field

_AUDIENCE = {
    "work": term("rdawo:P10217", "has intended audience of representative expression"),
    "expression": term("lrmer:E3A3", "has intended audience of expression"),
}
_DURATION = {"work": term("schema:duration", "duration"), "expression": term("rdaed:P20219", "has duration")}
FORM = {
    "work": term("lrmer:E2A1", "has category of work"),
    "expression": term("lrmer:E3A1", "has category of expression"),
}
_KEY = {
    "work": term("rdawo:P10221", "has key of representative expression"),
    "expression": term("lrmer:E3A7", "has key"),
}
_MEDIUM = {
    "work": term("rdawo:P10220", "has medium of performance of musical content of representative expression"),
    "expression": term("lrmer:E3A8", "has medium of performance"),
}
_CONTENT = {"work": term("rdawo:P10349", "has content type of representative expression"), "expression": CONTENT_TYPE}


@AUTHORITY_RULES.rule(
    "125",
    "The intended audience of a work or expression.",
    reads="a",
    example="125 ## $ad\n231 ## $aPasakos",
    gives="?this rdawo:P10217 <http://iflastandards.info/ns/unimarc/terms/tac#d>",
)
def audience(draft: Draft, field: Field) -> None:
    for code in "".join(field.all("a")).replace(" ", ""):
        state_code(draft, field, "a", _AUDIENCE.get(kind_of(draft)), code, AUDIENCES.get(code))


@AUTHORITY_RULES.rule(
    "127",
    "The duration of a work or expression.",
    reads="a",
    withholds={"b": "how a recording was captured"},
    example="127 ## $a013200\n232 ## $aNosferatu$lVersion restaurée",
    gives='?this rdaed:P20219 "PT1H32M"^^xsd:duration',
)
def duration(draft: Draft, field: Field) -> None:
    for value in field.all("a"):
        found = re.fullmatch("([0-9]{2})([0-9]{2})([0-9]{2})", value.rstrip().rjust(6).replace(" ", "0"))
        counts = zip(map(int, found.groups()), "HMS", strict=True) if found else ()
        time = "".join(f"{count}{unit}" for count, unit in counts if count)
        state_code(draft, field, "a", _DURATION.get(kind_of(draft)), value, time and typed(f"PT{time}", "duration"))


@AUTHORITY_RULES.rule(
    "128",
    "The form and the key or mode of a musical work.",
    reads="ad",
    withholds={"bc": "obsolete codes for instruments"},
    example="128 ## $aco $ddm\n231 ## $aKoncertai",
    gives="?this lrmer:E2A1 <http://iflastandards.info/ns/unimarc/terms/fom/co> ; "
    "rdawo:P10221 <http://iflastandards.info/ns/unimarc/terms/key#dm>",
)
def musical_form(draft: Draft, field: Field) -> None:
    for code, predicates, values in (("a", FORM, MUSICAL_FORMS), ("d", _KEY, KEYS)):
        for value in field.all(code):
            state_code(draft, field, code, predicates.get(kind_of(draft)), value, values.get(value.strip(" #")))


@AUTHORITY_RULES.rule(
    "145",
    "The content type of a work or expression, as RDA's.",
    reads="abc",
    withholds={"2": "names the code list"},
    example="145 0# $ai$baxxe\n232 ## $aKalevala$mLietuvių",
    gives="?this rdaeo:P20001 <http://rdaregistry.info/termList/RDAContentType/1020>",
)
def content(draft: Draft, field: Field) -> None:
    code = "c" if field.first("c") else "a"
    state_code(
        draft, field, code, _CONTENT.get(kind_of(draft)), field.first(code), CONTENT_TYPES.get(content_type(field))
    )


@AUTHORITY_RULES.rule(
    "146",
    "The voices, instruments and ensembles of a musical work or expression.",
    reads="bcdef",
    withholds={"ahi": "the type of medium and the counts of parts and players"},
    example="146 0# $ab$c01svl    \n231 ## $aSonatos",
    gives="?this rdawo:P10220 <http://iflastandards.info/ns/unimarc/terms/mop/svl>",
)
def medium(draft: Draft, field: Field) -> None:
    for code, value in field.subfields:
        if code in ("b", "c", "d", "e", "f"):
            state_code(draft, field, code, _MEDIUM.get(kind_of(draft)), value, PERFORMANCE_MEDIA.get(value[2:5]))


consulted(
    "154",
    "Position 1 tells that a 230 or 240 is an expression.",
    reads="a",
    example="154 ## $axb\n230 ## $aKalevala$qSantrauka",
    gives="?this a lrmer:E3",
)
