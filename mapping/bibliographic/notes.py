"""3XX: notes. All stay with the manifestation: even a summary or an award may be true of one edition only."""

from mapping.bibliographic.description import NOTE
from mapping.bibliographic.transcription import Reasons, each_value, joined, one_statement
from mapping.document import SEE_ALSO
from mapping.draft import Draft
from mapping.items import NOTE_ON_ITEM, item_of
from mapping.languages import language_tag
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import ABOUT, local, term, web_address
from unimarc.record import Field

SUMMARY = term("dcterms:abstract", "Abstract")
CONTENTS = term("dcterms:tableOfContents", "Table Of Contents")

_SOURCE = {"2k": "names the source of the note"}


def state_addresses(draft: Draft, field: Field, subject: str = ABOUT) -> None:
    """Link to each address in $u."""
    for value in filter(str.strip, field.all("u")):
        if address := web_address(value):
            draft.own.add(SEE_ALSO, f"<{address}>", subject)
        else:
            draft.misread(field.tag, "u")


def _note(tags: str, says: str, name: str, label: str, text: str) -> None:
    """A note of free text in $a, with any address in $u."""
    predicate = local(name[3:], label, says) if name.startswith("ul:") else term(name, label)
    example = f"{tags[:3]} ## $a{text}"

    @RULES.rule(tags, says, reads="au", withholds=_SOURCE, example=example, gives=f'?this {name} "{text}"')
    def apply(draft: Draft, field: Field) -> None:
        for code, value in field.subfields:
            if code == "a":
                draft.own.text(predicate, value)
        state_addresses(draft, field)


_note(
    "300 302 303 310 311 313 315 336 360",
    "A general note, or one on coded data, description, binding, links, subjects or the type of material.",
    "rdamd:P30137",
    "has note on manifestation",
    "Text in Lithuanian and Polish",
)
_note("301", "A note on numbers.", "rdamd:P30260", "has note on identifier for manifestation", "ISSN applied for")
_note("304 312", "A note on the titles.", "rdamd:P30063", "has note on title", "Title from cover")
_note("305", "A note on the edition and its history.", "rdamd:P30064", "has note on edition statement", "300 copies")
_note("306", "A note on publication.", "rdamd:P30055", "has note on publication statement", "Privately printed")
_note("307", "A note on the physical description.", "rdamd:P30214", "has note on carrier", "Printed on one side")
_note("308", "A note on the series.", "rdamd:P30058", "has note on series statement", "Series from jacket")
_note("314", "A note on responsibility.", "rdamd:P30057", "has note on statement of responsibility", "Signed: O. V.")
_note("320", "Bibliographies and indexes within.", "rdamd:P30455", "has supplementary content", "Bibliography: p. 90")
_note("322", "Those who made a film or recording.", "ul:credits", "credits", "Camera, O. Vale")
_note("323", "Those who perform in a film or recording.", "ul:cast", "cast", "O. Vale, piano")
_note("324", "The original of a reproduction.", "rdamd:P30043", "is reproduction of manifestation of", "Vilnius, 1599")
_note("332", "The preferred citation.", "rdamd:P30005", "has preferred citation", "Vale papers, LNB")
_note("333", "The intended audience.", "rdamd:P30305", "has intended audience of manifestation", "From age 9")
_note("337", "System requirements.", "rdamd:P30162", "has equipment or system requirement", "A PDF reader")


@RULES.rule(
    "330 378",
    "The summary. Under the libis profile, 339 is one too, and both are in Lithuanian.",
    reads="az",
    withholds={"2bf": "names the source of the summary"},
    example="330 ## $aA town is shut by plague.",
    gives='?this dcterms:abstract "A town is shut by plague."',
)
def _summary(draft: Draft, field: Field) -> None:
    language = language_tag(field.first("z")) or ("lt" if draft.options.follows("libis") else "")
    for summary in field.all("a"):
        draft.own.text(SUMMARY, summary, language)


def _structured(
    tags: str, says: str, predicate: str, marks: Reasons, example: str, gives: str, withholds: Reasons | None = None
) -> None:
    """A note whose subfields make one text, with any address in $u. With $5 it is about a copy."""

    @RULES.rule(tags, says, reads="".join(marks) + "u5", withholds=withholds, example=example, gives=gives)
    def apply(draft: Draft, field: Field) -> None:
        subject = item_of(draft, field) if field.first("5") else ABOUT
        draft.own.text(predicate if subject == ABOUT else NOTE_ON_ITEM, joined(field, marks), subject=subject)
        state_addresses(draft, field, subject)


_structured(
    "321",
    "Where the resource is indexed, abstracted or cited.",
    term("dcterms:isReferencedBy", "Is Referenced By"),
    dict.fromkeys("abcx", ", "),
    "321 1# $aEstreicher$cXV, 12",
    '?this dcterms:isReferencedBy "Estreicher, XV, 12"',
)
_structured(
    "325",
    "A note on a reproduction.",
    NOTE,
    {**dict.fromkeys("abcfgintxy", ". "), "d": " : ", "e": ", "},
    "325 11 $bMicrofilm$cVilnius$dLNB$e1995",
    '?this rdamd:P30137 "Microfilm. Vilnius : LNB, 1995"',
    {"hjvz": "codes and dates for checking the reproduction"},
)
_structured(
    "327",
    "The contents, as one text.",
    CONTENTS,
    {**dict.fromkeys("abcdefghi", " ; "), "p": ", ", "z": " "},
    "327 1# $aSpring$aSummer",
    '?this dcterms:tableOfContents "Spring ; Summer"',
)
_structured(
    "334",
    "An award.",
    term("rdau:P60090", "has award"),
    dict.fromkeys("abcd", ", "),
    "334 ## $bPrix Goncourt$c1933",
    '?this rdau:P60090 "Prix Goncourt, 1933"',
)
_structured(
    "335",
    "Where the original or a reproduction is kept.",
    NOTE,
    dict.fromkeys("acg", ", "),
    "335 0# $aState Archives$cLT",
    '?this rdamd:P30137 "State Archives, LT"',
    {"b": "may be a person's address"},
)
_structured(
    "338",
    "Who funded the work.",
    local("funding", "funding", "Who funded the resource, and under which programme or project."),
    dict.fromkeys("abcdefg", ", "),
    "338 #1 $bResearch Council$dP-19-4",
    '?this ul:funding "Research Council, P-19-4"',
)
one_statement(
    "326",
    "The frequency in words, with its dates.",
    term("rdamd:P30285", "has manifestation frequency statement"),
    {"a": " ; ", "b": ", "},
    "326 ## $aMonthly$b1990-",
    '?this rdamd:P30285 "Monthly, 1990-"',
)
one_statement(
    "328",
    "The thesis note.",
    term("rdamd:P30282", "has manifestation dissertation statement"),
    {**dict.fromkeys("abcde", " : "), "t": ". ", "z": " "},
    "328 #0 $bDoctoral thesis$eVilnius University$d2004",
    '?this rdamd:P30282 "Doctoral thesis : Vilnius University : 2004"',
)
each_value(
    "371",
    "The terms of access and use.",
    dict.fromkeys("abcd", term("dcterms:rights", "Rights")),
    "371 1# $aNot for rental",
    '?this dcterms:rights "Not for rental"',
    {"z": "names the part that the terms apply to"},
)

RULES.withhold("345 346", "Where the library bought the resource and how much it is used: housekeeping.")
