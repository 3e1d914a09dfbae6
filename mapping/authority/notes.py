"""3XX: notes for the public."""

from mapping.authority.context import add_note, cataloguing_language, kind_of
from mapping.draft import Draft
from mapping.headings import AGENTS
from mapping.languages import language_tag
from mapping.rules import AUTHORITY_RULES
from mapping.terms import term
from unimarc.record import Field

_SCOPE = term("skos:scopeNote", "scope note")
_AWARD = term("schema:award", "award")
_SUMMARY = term("dcterms:abstract", "Abstract")
_OCCUPATION = term("lrmer:E7A1", "has profession or occupation")
_FIELD_OF_ACTIVITY = term("lrmer:E6A2", "has field of activity")
_HISTORY = {
    "person": term("rdaad:P50113", "has biographical information"),
    "body": term("rdaad:P50035", "has corporate history"),
    "family": term("rdaad:P50064", "has family history"),
    "work": term("rdawd:P10210", "has history of work"),
}
_AUDIENCE = {
    "work": term("rdawd:P10217", "has intended audience of representative expression"),
    "expression": term("rdaed:P20322", "has intended audience of expression"),
}


def note_text(field: Field) -> str:
    """Text ($a) and headings ($b) alternate, in their order. Headings in a row are set apart."""
    text = last = ""
    for code, value in field.subfields:
        if code in ("a", "b", "f") and value.strip():
            text += f"{' ; ' if code == last else ' '}{value.strip()}"
            last = code
    return text


def _listed(field: Field, codes: str) -> str:
    return " ; ".join(text for code, value in field.subfields if code in codes and (text := value.strip(" ;")))


@AUTHORITY_RULES.rule(
    "300 302 305 307 310 320 356",
    "A note, in the language of cataloguing. In a reference or explanatory record it is a comment on the document.",
    reads="abf",
    withholds={"3": "the heading is named in the text"},
    example="200 #1 $aGary$bRomain\n305 0# $aVoir aussi$bAjar, Émile$bSinibaldi, Fosco",
    gives='?this lrmer:E1A2 "Voir aussi Ajar, Émile ; Sinibaldi, Fosco"',
)
def general_note(draft: Draft, field: Field) -> None:
    add_note(draft, note_text(field))


@AUTHORITY_RULES.rule(
    "330",
    "A scope note.",
    reads="a",
    example="250 ## $aMorkos\n330 1# $aApie daržovę ir jos auginimą",
    gives='?this skos:scopeNote "Apie daržovę ir jos auginimą"',
)
def scope(draft: Draft, field: Field) -> None:
    add_note(draft, note_text(field), _SCOPE)


@AUTHORITY_RULES.rule(
    "333",
    "The intended audience, in words.",
    reads="a",
    withholds={"2": "the source of the term"},
    example="231 ## $aPasakos\n333 ## $aNuo 7 metų",
    gives='?this rdawd:P10217 "Nuo 7 metų"',
)
def audience(draft: Draft, field: Field) -> None:
    add_note(draft, note_text(field), _AUDIENCE.get(kind_of(draft), ""))


@AUTHORITY_RULES.rule(
    "334",
    "An award, with its year and country.",
    reads="abcd",
    withholds={"u": "the address is that of the awarding body"},
    example="231 ## $aDracula\n334 ## $bPrix Saturn$c1992",
    gives='?this schema:award "Prix Saturn ; 1992"',
)
def award(draft: Draft, field: Field) -> None:
    add_note(draft, _listed(field, "abcd"), _AWARD)


@AUTHORITY_RULES.rule(
    "340",
    "The biography or history ($a, $b, $f), a person's occupations ($c) and an agent's fields of activity ($d).",
    reads="abcdf",
    withholds={"2": "the source of the terms", "p": "an address may be a person's"},
    example="200 #1 $aŠkėma$bAntanas\n340 ## $aGimė Lodzėje$cRašytojas$dDrama",
    gives='?this rdaad:P50113 "Gimė Lodzėje" ; lrmer:E7A1 "Rašytojas" ; lrmer:E6A2 "Drama"',
)
def biography(draft: Draft, field: Field) -> None:
    kind = kind_of(draft)
    add_note(draft, _listed(field, "abf"), _HISTORY.get(kind, ""))
    for occupation in field.all("c"):
        add_note(draft, occupation, _OCCUPATION if kind == "person" else "")
    for activity in field.all("d"):
        add_note(draft, activity, _FIELD_OF_ACTIVITY if kind in AGENTS else "")


@AUTHORITY_RULES.rule(
    "341",
    "Where, when and under which sign a printer or publisher of early books worked, as a note.",
    reads="abcd",
    example="210 02 $aGiunti\n341 ## $aFirenze$b1497-1625$dGiglio",
    gives='?this lrmer:E1A2 "Firenze ; 1497-1625 ; Giglio"',
)
@AUTHORITY_RULES.rule(
    "343 350 371",
    "BnF's notes on an artist's trades and techniques, and the note on an expression.",
    reads="abcdef",
    example="232 ## $aDracula$mFrançais\n371 ## $fVersion abrégée",
    gives='?this lrmer:E1A2 "Version abrégée"',
)
def listed_note(draft: Draft, field: Field) -> None:
    add_note(draft, _listed(field, "abcdef"))


@AUTHORITY_RULES.rule(
    "370",
    "The history of a work.",
    reads="abc",
    example="231 ## $aDracula$cfilm\n370 ## $aPremier film de la série",
    gives='?this rdawd:P10210 "Premier film de la série"',
)
def history(draft: Draft, field: Field) -> None:
    for code, value in field.subfields:
        if code in ("a", "b", "c"):
            add_note(draft, value, _HISTORY.get(kind_of(draft), ""))


@AUTHORITY_RULES.rule(
    "378",
    "A summary of the content, in its language ($z), with a credit to its source ($b).",
    reads="abz",
    withholds={"2u": "the address of the source"},
    example="231 ## $aDracula\n378 ## $aUn clerc part pour la Transylvanie.",
    gives='?this dcterms:abstract "Un clerc part pour la Transylvanie."',
)
def summary(draft: Draft, field: Field) -> None:
    text, source = " ".join(field.all("a")).strip(), field.first("b").strip()
    language = language_tag(field.first("z") or cataloguing_language(draft.record))
    draft.own.text(_SUMMARY, f"{text} [{source}]" if text and source else text, language)


AUTHORITY_RULES.withhold("303", "A postal address, which may be a person's.")
