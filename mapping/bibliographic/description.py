"""205-260: edition, physical description, series and the areas for special materials."""

from mapping.bibliographic.titles import NUMBERING
from mapping.bibliographic.transcription import bare, each_value, joined, one_statement
from mapping.draft import Draft
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import local, term
from unimarc.record import Field
from unimarc.text import display

NOTE = term("rdamd:P30137", "has note on manifestation")
SERIES_STATEMENT = term("rdamd:P30106", "has series statement")
SERIES_TITLE = term("rdamd:P30157", "has title of series")
_DETAILS = local("physicalDetails", "physical details", "Illustrations, colour, material and the like, in words.")
_DIMENSIONS = term("rdamd:P30169", "has dimensions")

one_statement(
    "205",
    "The edition statement.",
    term("rdamd:P30107", "has edition statement"),
    {"a": ". ", "b": ", ", "d": " = ", "f": " / ", "g": " ; "},
    "205 ## $a2nd ed.$frevised by O. Vale",
    '?this rdamd:P30107 "2nd ed. / revised by O. Vale"',
)
_COORDINATES = term("rdau:P60109", "has coordinates of cartographic content")
each_value(
    "206",
    "A map's scale, projection and coordinates, in words.",
    {
        **dict.fromkeys("ab", term("rdau:P60565", "has scale")),
        "c": term("rdau:P60542", "has projection of cartographic content"),
        **dict.fromkeys("def", _COORDINATES),
    },
    "206 0# $b1:15 000",
    '?this rdau:P60565 "1:15 000"',
)
each_value(
    "207",
    "The numbering of a continuing resource, and its source.",
    {
        "a": term("rdamd:P30165", "has numbering of sequence"),
        "z": term("rdamd:P30062", "has note on numbering of sequence"),
    },
    "207 #0 $aNo. 1 (1998)-",
    '?this rdamd:P30165 "No. 1 (1998)-"',
)
one_statement(
    "208",
    "The format of printed music, in words.",
    term("rdau:P60488", "has format of notated music"),
    {"a": ". ", "d": " = "},
    "208 ## $aFull score",
    '?this rdau:P60488 "Full score"',
)
each_value(
    "215",
    "Extent, other physical details, dimensions and accompanying material.",
    {
        "a": term("rdamd:P30182", "has extent of manifestation"),
        "b": _DETAILS,
        "c": _DETAILS,
        "d": _DIMENSIONS,
        "e": term("rdamd:P30027", "is accompanied by manifestation"),
        "f": _DIMENSIONS,
    },
    "215 ## $a186 p.$cill.$d18 cm",
    '?this rdamd:P30182 "186 p." ; ul:physicalDetails "ill." ; rdamd:P30169 "18 cm"',
)

_SERIES = {"a": ". ", "d": " = ", "e": " : ", "f": " / ", "h": ". ", "i": ". ", "x": ", ", "v": " ; "}


@RULES.rule(
    "225",
    "The series statement, and the series title and the number in it. The link to the series is 410.",
    reads="adefhivx",
    withholds={"z": "the language of a parallel title within the statement", "AI": "CNMARC's pinyin"},
    example="225 2# $aFolio$iClassique$v42",
    gives='?this rdamd:P30106 "Folio. Classique ; 42" ; rdamd:P30157 "Folio. Classique" ; rdamd:P30014 "42"',
)
def _series(draft: Draft, field: Field) -> None:
    statement = joined(field, _SERIES)
    draft.own.text(SERIES_STATEMENT, statement)
    title = bare(field.first("a")) if field.first("d") else joined(field, {"a": ". ", "h": ". ", "i": ". "})
    draft.own.text(SERIES_TITLE, title)
    draft.variants.append(display(title))
    for number in field.all("v"):
        draft.own.text(NUMBERING, bare(number))


one_statement(
    "230 231",
    "The characteristics of a digital file.",
    term("rdamd:P30124", "has digital file characteristic"),
    dict.fromkeys("abcdefghi", ", "),
    "230 ## $aText data (1 file)",
    '?this rdamd:P30124 "Text data (1 file)"',
    {"2": "names the source of the terms"},
)
one_statement(
    "251",
    "How a collection is organised and arranged.",
    term("rdau:P60348", "has system of organization"),
    dict.fromkeys("abc", " ; "),
    "251 ## $aIn three series$bBy date",
    '?this rdau:P60348 "In three series ; By date"',
)
one_statement(
    "260",
    "The description of a coin or medal, as a note.",
    NOTE,
    dict.fromkeys("abcdefghij", " ; "),
    "260 ## $aDenarius$iround",
    '?this rdamd:P30137 "Denarius ; round"',
    {"u": "the address of a type in another catalogue"},
)
