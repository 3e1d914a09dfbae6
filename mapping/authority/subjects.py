"""6XX: the subjects and form of a work, and class numbers."""

from mapping.authority.content import FORM
from mapping.authority.context import TITLES, heading_codes, kind_of
from mapping.bibliographic.subjects import CLASS_NUMBER, NOTATIONS
from mapping.draft import Draft
from mapping.headings import read_heading, reference, subject_references
from mapping.relators import ASSOCIATED_WITH
from mapping.rules import AUTHORITY_RULES
from mapping.terms import term
from unimarc.record import Field

_SUBJECT = term("lrmer:R12", "has as subject")

_SUBJECTS = "600 601 602 604 605 606 607 610 616 617 623 631 632 641 642"
_SYSTEM = {"2": "headings that read the same share a concept, whatever their system"}


@AUTHORITY_RULES.rule(
    _SUBJECTS,
    "A subject of the work, or of the expression's work. Any other entity is associated with it.",
    reads=heading_codes(_SUBJECTS) + "1378",
    withholds={**_SYSTEM, "4": "a subject has no role"},
    example="231 ## $aDracula\n606 ## $aVampires",
    gives='?this lrmer:R12 [ a skos:Concept ; rdfs:label "Vampires" ]',
)
def subject(draft: Draft, field: Field) -> None:
    kind = kind_of(draft)
    statements = draft.work if kind == "expression" else draft.own
    predicate = _SUBJECT if kind in TITLES else ASSOCIATED_WITH
    fields = (
        [Field("610", field.indicators, [("a", text)]) for text in field.all("a")] if field.tag == "610" else [field]
    )
    for each in fields:
        if heading := read_heading(each, True):
            for link in subject_references(heading, draft.options):
                statements.add(predicate, draft.refer(link, field.tag, predicate))


@AUTHORITY_RULES.rule(
    "608",
    "The form or genre of the work or expression.",
    reads="ajxyz378",
    withholds=_SYSTEM,
    example="231 ## $aDracula\n608 ## $aFilms de vampires",
    gives='?this lrmer:E2A1 [ a skos:Concept ; rdfs:label "Films de vampires" ]',
)
def genre(draft: Draft, field: Field) -> None:
    if heading := read_heading(field, True):
        predicate = FORM.get(kind_of(draft), ASSOCIATED_WITH)
        draft.own.add(predicate, draft.refer(reference(heading, draft.options), field.tag, predicate))


@AUTHORITY_RULES.rule(
    "675 676 680 686",
    "A class number, or a range of them, as text.",
    reads="ab2",
    withholds={"c": "the caption belongs to the class", "vz3": "the edition of the scheme, and its own record"},
    example="250 ## $aMorkos\n675 ## $a635.13",
    gives='?this ul:udc "635.13"',
)
def class_number(draft: Draft, field: Field) -> None:
    number = "-".join(filter(None, (field.first("a").strip(), field.first("b").strip())))
    scheme = field.first("2").strip() if field.tag == "686" else ""
    draft.own.text(NOTATIONS.get(field.tag, CLASS_NUMBER), f"{number} [{scheme}]" if number and scheme else number)
