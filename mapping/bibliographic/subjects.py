"""6XX: subjects, forms, places and classification."""

from functools import lru_cache

from mapping.bibliographic.coded import GENRE
from mapping.bibliographic.transcription import joined
from mapping.description import Reference
from mapping.draft import Draft
from mapping.headings import read_heading, reference, subject_references
from mapping.items import item_of
from mapping.options import MappingOptions
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import ABOUT, local, term
from unimarc.record import Field

HAS_SUBJECT = term("lrmer:R12", "has as subject")
SUBJECT_OF_COPY = term("dcterms:subject", "Subject")
PLACE = term("lrmer:R33", "has association with place")
OCCASION = local("occasion", "occasion", "The place, date and occasion of a performance, recording or change of hands.")

_WORK = "?this lrmer:R3i/lrmer:R2i"
_SYSTEM = {"2": "names the subject system"}
_PINYIN = {"ABXYZ": "CNMARC's pinyin"}


@lru_cache(maxsize=30_000)
def _subjects(tag: str, subfields: tuple[tuple[str, str], ...], options: MappingOptions) -> list[Reference]:
    heading = read_heading(Field(tag, "", list(subfields)))
    return subject_references(heading, options) if heading else []


def _state_subjects(draft: Draft, field: Field, references: list[Reference]) -> None:
    for each in references:
        if field.first("5"):
            draft.own.add(SUBJECT_OF_COPY, draft.refer(each, field.tag, SUBJECT_OF_COPY), item_of(draft, field))
        else:
            draft.work.add(HAS_SUBJECT, draft.refer(each, field.tag, HAS_SUBJECT))


def _heading(tags: str, says: str, reads: str, example: str, target: str, unread: str = "") -> None:
    withholds = _SYSTEM | _PINYIN | ({unread: "no part of the heading"} if unread else {})
    gives = f"{_WORK}/lrmer:R12 ?subject . ?subject {target}"

    @RULES.rule(tags, says, reads=f"{reads}35", withholds=withholds, example=example, gives=gives)
    def apply(draft: Draft, field: Field) -> None:
        _state_subjects(draft, field, _subjects(field.tag, tuple(field.subfields), draft.options))


_heading(
    "600",
    "A person as the work's subject. A subdivided heading is a concept, here and in the other subject fields. With $5 "
    "the subject is the item's.",
    "abcdfgojxyz",
    "600 #1 $3A1$aCamus$bAlbert$f1913-1960",
    "a lrmer:E7",
    "4",
)
_heading("601", "A body or meeting as subject.", "abcdefghojxyz", "601 02 $aVilniaus universitetas", "a lrmer:E8", "4")
_heading("602", "A family as subject.", "acdfojxyz", "602 ## $aRadvilos", "a rdac:C10008", "4")
_heading(
    "604",
    "A work with a creator as subject, in either technique.",
    "1abcdfghiklmnqrstuwjxyz",
    "604 ## $aCamus, Albert$tLa peste",
    "a lrmer:E2",
    "4eo",
)
_heading("605", "A work as subject.", "ahiklmnqrsuwjxyz", "605 ## $aBible", "a lrmer:E2")
_heading(
    "606 631 632", "A topic, occupation or function as subject.", "ajxyz", "606 ## $aPlague$xHistory", "a skos:Concept"
)
_heading("607", "A place as subject.", "ajxyz", "607 ## $aOran", "a lrmer:E10")
_heading("615", "A subject category.", "ax", "615 ## $aMedicine", "a skos:Concept", "mn")
_heading("616", "A trademark as subject.", "acfjxyz", "616 ## $aMeccano", "a skos:Concept")
_heading(
    "617",
    "A place, named from the largest down, as subject.",
    "abcdekmno",
    "617 ## $aAlgeria$dOran",
    "a lrmer:E10",
    "fghi",
)
_heading("623", "A fictional character as subject.", "abc", "623 ## $aRieux$bBernard", "a skos:Concept")


@RULES.rule(
    "608",
    "A form or genre. It is the manifestation's, as the field also names physical traits; with $5, the item's.",
    reads="ajxyz35",
    withholds={"2k": "names the source of the term"},
    example="608 ## $aNovels",
    gives='?this schema:genre/rdfs:label "Novels"',
)
def _genre(draft: Draft, field: Field) -> None:
    if heading := read_heading(field):
        genre = draft.refer(reference(heading, draft.options), "608", GENRE)
        draft.own.add(GENRE, genre, item_of(draft, field) if field.first("5") else ABOUT)


@RULES.rule(
    "610",
    "Keywords, each a concept that all the records with the same term share. A term is never split.",
    reads="ajxyz35",
    withholds=_SYSTEM | _PINYIN | {"e": "a remark on the term"},
    example="610 0# $aSukaktys (jubiliejai, metinės)$aKaunas",
    gives=f'{_WORK}/lrmer:R12/rdfs:label "Sukaktys (jubiliejai, metinės)", "Kaunas"',
)
def _keywords(draft: Draft, field: Field) -> None:
    terms = field.all("a")
    for subfields in [(("a", each),) for each in terms] if len(terms) > 1 else [tuple(field.subfields)]:
        _state_subjects(draft, field, _subjects("606", subfields, draft.options))


_OCCASION = {**dict.fromkeys("oabcdkemn", ", "), "f": ", ", "i": " – ", "g": ", ", "h": ", "}


@RULES.rule(
    "620 621",
    "A place of publication, performance or recording, or one in a copy's past (621). These are not subjects.",
    reads="abcdefghikmno35",
    withholds=_SYSTEM,
    example="620 ## $aLithuania$dVilnius",
    gives="?this lrmer:R33 ?place . ?place a lrmer:E10",
)
def _place(draft: Draft, field: Field) -> None:
    subject = item_of(draft, field) if field.tag == "621" or field.first("5") else ABOUT
    if heading := read_heading(Field("617", "", [pair for pair in field.subfields if pair[0] not in "fghi"])):
        draft.own.add(PLACE, draft.refer(reference(heading, draft.options), field.tag, PLACE), subject)
    if any(code in "fghi" for code, _ in field.subfields):
        draft.own.text(OCCASION, joined(field, _OCCASION), subject=subject)


NOTATIONS = {
    "660": local("areaCode", "geographic area code", "The MARC code of an area that something is in or about."),
    "661": local("periodCode", "time period code", "The UNIMARC code of a period that the work is about."),
    "675": local("udc", "UDC number", "A notation of the Universal Decimal Classification."),
    "676": local("ddc", "Dewey number", "A notation of the Dewey Decimal Classification."),
    "680": local("lcc", "LC class number", "A notation of the Library of Congress Classification."),
}
CLASS_NUMBER = local("classNumber", "class number", "A notation of another classification, named in brackets if known.")
_NOT_THE_CLASS = {"bvz3": "the book number, and the edition and record of the scheme"}


@RULES.rule(
    "660 661 675 676 680",
    "Area and period codes, and UDC, Dewey and LC class numbers, as text on the work.",
    reads="a",
    withholds=_NOT_THE_CLASS | _SYSTEM,
    example="675 ## $a821.133.1-31",
    gives=f'{_WORK}/ul:udc "821.133.1-31"',
)
def _notation(draft: Draft, field: Field) -> None:
    for notation in field.all("a"):
        draft.work.text(NOTATIONS[field.tag], notation)


@RULES.rule(
    "686",
    "A number of another classification, with the scheme's name.",
    reads="ac2",
    withholds=_NOT_THE_CLASS,
    example="686 ## $a84(4)$2rubbk",
    gives=f'{_WORK}/ul:classNumber "84(4) [rubbk]"',
)
def _class_number(draft: Draft, field: Field) -> None:
    scheme = field.first("2").strip()
    subdivisions = " ".join(field.all("c"))
    for number in field.all("a") or [""]:
        if notation := f"{number} {subdivisions}".strip():
            draft.work.text(CLASS_NUMBER, f"{notation} [{scheme}]" if scheme else notation)


RULES.withhold("626", "Obsolete.")
RULES.withhold("670", "PRECIS strings are instructions to an indexing program that is no longer run.")
