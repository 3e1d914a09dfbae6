"""500-507 and 576-579: the fields that say which work and expression a manifestation embodies.

Their links are made by `mapping.works`, which first has to tell which work of the volume each is about.
"""

from mapping.draft import Draft
from mapping.headings import read_heading
from mapping.rules import BIBLIOGRAPHIC_RULES
from mapping.terms import local, term
from unimarc.record import Field

rule = BIBLIOGRAPHIC_RULES.rule

RELATED_WORK = term("rdamd:P30265", "has related work of manifestation")
COLLECTIVE_TITLE = local(
    "collectiveTitle", "has collective title", "The title under which a catalogue files collected or selected works."
)
FORM_HEADING = local(
    "formHeading", "has form heading", "The heading under which a catalogue files exhibitions, treaties and the like."
)

_WORK = "acdefhikrsu"
_EXPRESSION = "lmnovw"
_NAME_AND_TITLE = "134bgot"


@rule(
    "500",
    "The work: with $3 its record, else evidence for grouping. A part, extract or adaptation is only related to it.",
    reads="3ahijlnrsuwxyz",
    withholds={
        "bkmqv": "they describe the edition, as its other fields do",
        "2": "names the list that the title comes from",
    },
    example="101 1# $afre$crus\n200 1# $aLa cerisaie\n500 10 $aVišnëvyj sad$mfrançais",
    gives='?this rdamd:P30265 "Višnëvyj sad"',
)
@rule(
    "506",
    "The work, when it has no creator: with $3 its record, else evidence for grouping.",
    reads=f"3{_WORK}",
    example="506 0# $3W1$aEglė žalčių karalienė$cPasaka",
    gives='?work a lrmer:E2 ; rdfs:label "Eglė žalčių karalienė (Pasaka)"',
)
@rule(
    "507",
    "The expression, when its work has no creator. A second $3 is the work's.",
    reads=f"3t{_WORK}{_EXPRESSION}",
    example="507 0# $3E1$3W1$aBeowulf$mFrançais",
    gives='?expression a lrmer:E3 ; rdfs:label "Beowulf. Français" . ?work a lrmer:E2 ; rdfs:label "Beowulf"',
)
@rule(
    "576",
    "The work and its creator, in standard subfields or embedded authority fields.",
    reads=_NAME_AND_TITLE + _WORK,
    example="576 0# $3W1$1001P1$1200#1$aBizet$bGeorges$1231##$aCarmen",
    gives='?work rdfs:label "Bizet, Georges. Carmen" . ?this lrmer:R3i/lrmer:R2i/lrmer:R5 ?composer',
)
@rule(
    "577",
    "The expression and its work's creator. An embedded 001 before the name is the work's number.",
    reads=_NAME_AND_TITLE + _WORK + _EXPRESSION,
    example="577 0# $3E1$aStoker, Bram$tDracula$mFrançais",
    gives='?expression a lrmer:E3 ; rdfs:label "Stoker, Bram. Dracula. Français"',
)
def work_title(draft: Draft, field: Field) -> None:
    """Without a number the heading has no entity to label, so it stays with the manifestation as text."""
    if heading := read_heading(field):
        draft.variants.append(heading.title)
        if not heading.number:
            draft.own.text(RELATED_WORK, heading.identity.label, heading.identity.language)


@rule(
    "579",
    "Sudoc's work cluster: the work, unless another field numbers one.",
    reads="3acdfhit",
    withholds={"1": "names the program that made the cluster"},
    example="200 1# $aGerminal\n579 ## $3242787428",
    gives='?work a lrmer:E2 ; rdfs:label "Germinal" FILTER(CONTAINS(STR(?work), "242787428"))',
)
def work_cluster(draft: Draft, field: Field) -> None:
    if not field.first("3").strip():
        draft.misread("579", "a")


@rule(
    "501",
    "The collective title, on the manifestation: the work in hand may be only one volume of the collection.",
    reads="abejkmrsuwxyz",
    withholds={"23": "a collective title is no entity, so is published as text"},
    example="501 0# $aŒuvres complètes$mfrançais",
    gives='?this ul:collectiveTitle "Œuvres complètes. français"',
)
def collective_title(draft: Draft, field: Field) -> None:
    draft.own.text(COLLECTIVE_TITLE, _joined(field))


@rule(
    "503",
    "The form heading, on the manifestation. Records whose form headings differ are never grouped by title.",
    reads="abdefhijklmno",
    example="503 1# $aExposition$mLille$j1983",
    gives='?this ul:formHeading "Exposition. Lille. 1983"',
)
def form_heading(draft: Draft, field: Field) -> None:
    draft.own.text(FORM_HEADING, _joined(field))


def _joined(field: Field) -> str:
    return ". ".join(value.strip(" .,") for code, value in field.subfields if code.isalpha() and value.strip(" .,"))
