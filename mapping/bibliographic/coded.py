"""105-146: coded data. A position is published where a value vocabulary has its codes, or they name a form."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from mapping import vocabularies as codes
from mapping.draft import Draft, Level
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import literal, term
from unimarc.record import Field

GENRE = term("schema:genre", "genre")
CATEGORY_OF_WORK = term("rdawd:P10004", "has category of work")
MEDIUM = term("rdau:P60537", "has medium of performance of musical content")
_FORM = term("rdamo:P30335", "has category of manifestation")
_CARRIER = term("lrmer:E4A1", "has category of carrier")
_COLOUR = term("rdamo:P30456", "has colour content")
_METHOD = term("rdamo:P30187", "has production method")
_SUPPLEMENTARY = term("rdamd:P30455", "has supplementary content")


class Position(NamedTuple):
    """Codes of one width, in a run of characters of a subfield."""

    start: int
    end: int
    predicate: str
    values: Mapping[str, str]
    level: Level = "manifestation"
    width: int = 1
    subfield: str = "a"


def _words(**names: str) -> dict[str, str]:
    return {code.removeprefix("_"): literal(name, "en") for code, name in names.items()}


def _coded(tag: str, says: str, example: str, gives: str, *positions: Position, unread: str = "") -> None:
    reads = "".join(sorted({position.subfield for position in positions}))
    withholds = {unread: "technical detail, which the source record shows"} if unread else None

    @lru_cache(maxsize=512)
    def decode(code: str, data: str) -> list[tuple[Position, str]]:
        return [
            (position, value)
            for position in positions
            if position.subfield == code
            for place in range(position.start, position.end, position.width)
            if (value := position.values.get(data[place : place + position.width].strip()))
        ]

    @RULES.rule(tag, says, reads=reads, withholds=withholds, example=example, gives=gives)
    def apply(draft: Draft, field: Field) -> None:
        for code, data in field.subfields:
            for position, value in decode(code, data):
                (draft.work if position.level == "work" else draft.own).add(position.predicate, value)


_CONTENTS = _words(
    a="bibliography",
    b="catalogue",
    c="index",
    d="abstract or summary",
    e="dictionary",
    f="encyclopaedia",
    g="directory",
    i="statistics",
    j="textbook",
    t="cartoons or comics",
)
_BOOK_CONTENTS = _CONTENTS | _words(
    h="project description",
    k="patent",
    l="standard",
    m="thesis",
    v="thesis",
    _7="thesis",
    n="legislation",
    o="numeric tables",
    p="technical report",
    q="examination papers",
    r="reviews",
    s="treaties",
    w="religious text",
)
_SERIAL_CONTENTS = _CONTENTS | _words(
    h="yearbook", k="reviews", l="legislation", m="law reports", n="legal articles", o="legal cases", p="biography"
)
_LITERATURE = _words(
    a="fiction",
    b="drama",
    c="essays",
    d="humour",
    e="letters",
    f="short stories",
    g="poetry",
    h="speeches",
    i="libretto",
)
_BIOGRAPHY = _words(a="autobiography", b="biography", c="collective biography")
_SERIALS = _words(
    a="periodical", b="monographic series", c="newspaper", e="updating loose-leaf", f="database", g="website", h="blog"
)
_CONFERENCE = _words(_1="conference publication")
_IFLA = "http://iflastandards.info/ns/unimarc/terms/"

_coded(
    "105",
    "A text's illustrations, kind of contents and index. Its literary form and kind of biography are the work's.",
    "105 ## $ab   m   000gy",
    '?this rdamo:P30453 ?maps ; schema:genre "thesis"@en ; lrmer:R3i/lrmer:R2i/rdawd:P10004 "poetry"@en',
    Position(0, 4, term("rdamo:P30453", "has illustrative content"), codes.ILLUSTRATIONS),
    Position(4, 8, GENRE, _BOOK_CONTENTS),
    Position(8, 9, GENRE, _CONFERENCE),
    Position(9, 10, GENRE, _words(_1="festschrift")),
    Position(10, 11, _SUPPLEMENTARY, _words(_1="index")),
    Position(11, 12, CATEGORY_OF_WORK, _LITERATURE, "work"),
    Position(12, 13, CATEGORY_OF_WORK, _BIOGRAPHY, "work"),
)
_coded(
    "106",
    "Large print, braille and manuscript. Electronic and microform tell the media type.",
    "106 ## $ad",
    "?this rdamo:P30199 <http://rdaregistry.info/termList/fontSize/1002>",
    Position(0, 1, term("rdamo:P30199", "has font size"), codes.FONT_SIZES),
    Position(0, 1, term("rdamd:P30335", "has category of manifestation"), _words(f="braille or Moon", h="manuscript")),
)
_coded(
    "110",
    "The type of a continuing resource, which is the work's, its frequency and its kind of contents.",
    "110 ## $aaka    0yy0",
    f'?this rdau:P60538 <{_IFLA}continuingfreq#k> ; lrmer:R3i/lrmer:R2i/rdawd:P10004 "periodical"@en',
    Position(0, 1, CATEGORY_OF_WORK, _SERIALS, "work"),
    Position(1, 2, term("rdau:P60538", "has frequency"), codes.FREQUENCIES),
    Position(3, 7, GENRE, _SERIAL_CONTENTS),
    Position(7, 8, GENRE, _CONFERENCE),
)
_coded(
    "115",
    "A film's colour, sound, technique, carrier and video format.",
    "115 ## $ac095baizxbx    bkxxb",
    f"?this rdamo:P30456 <{_IFLA}viscol#b> ; rdamo:P30104 <{_IFLA}vispfv#k>",
    Position(4, 5, _COLOUR, codes.FILM_COLOURS),
    Position(5, 6, term("rdamo:P30454", "has sound content"), codes.FILM_SOUND),
    Position(8, 9, _CARRIER, codes.FILM_CARRIERS),
    Position(9, 10, GENRE, codes.FILM_TECHNIQUES),
    Position(15, 16, _CARRIER, codes.VIDEO_CARRIERS),
    Position(16, 17, term("rdamo:P30104", "has video format"), codes.VIDEO_FORMATS),
    unread="b",
)
_coded(
    "116",
    "A graphic's form, techniques and function.",
    "116 ## $aiiyaxx    bh    ae",
    f"?this rdamo:P30335 <{_IFLA}graphicssmd#i> ; rdamo:P30187 <{_IFLA}graphicstp#bh>",
    Position(0, 1, _FORM, codes.GRAPHIC_FORMS),
    Position(4, 10, _METHOD, codes.DRAWING_TECHNIQUES, width=2),
    Position(10, 16, _METHOD, codes.PRINT_TECHNIQUES, width=2),
    Position(16, 18, GENRE, codes.GRAPHIC_FUNCTIONS, width=2),
)
_coded(
    "117",
    "An object's form and materials.",
    "117 ## $aaqba    c",
    f"?this rdamo:P30335 <{_IFLA}3dsmd#aq> ; rdamo:P30208 <{_IFLA}3dmat#ba>",
    Position(0, 2, _FORM, codes.OBJECT_FORMS, width=2),
    Position(2, 8, term("rdamo:P30208", "has base material"), codes.OBJECT_MATERIALS, width=2),
)
_coded(
    "120",
    "A map's colour, relief and projection.",
    "120 ## $abyaa   bdaa  ",
    f"?this rdau:P60542 <{_IFLA}cartpro#bd>",
    Position(0, 1, _COLOUR, codes.MAP_COLOURS),
    Position(3, 7, term("rdau:P60914", "has relief representation"), codes.MAP_RELIEFS),
    Position(7, 9, term("rdau:P60542", "has projection of cartographic content"), codes.MAP_PROJECTIONS, width=2),
)
_coded(
    "124",
    "The form of a cartographic resource.",
    "124 ## $bd",
    f"?this rdamo:P30335 <{_IFLA}cartfor#d>",
    Position(0, 1, _FORM, codes.MAP_FORMS, subfield="b"),
    unread="acdefg",
)
_coded(
    "125",
    "The format of a score.",
    "125 ## $aay",
    f"?this rdau:P60488 <{_IFLA}tos#a>",
    Position(0, 1, term("rdau:P60488", "has format of notated music"), codes.SCORE_FORMATS),
    unread="bc",
)
_coded(
    "126",
    "A sound recording's carrier and channels.",
    "126 ## $aagbxhxx      cd",
    f"?this lrmer:E4A1 <{_IFLA}soundfor#a> ; rdamo:P30184 <http://rdaregistry.info/termList/configPlayback/1002>",
    Position(0, 1, _CARRIER, codes.SOUND_CARRIERS),
    Position(2, 3, term("rdamo:P30184", "has configuration of playback channels"), codes.SOUND_CHANNELS),
    unread="b",
)
_coded(
    "128",
    "The form and the key of the music.",
    "128 ## $asy $ddm",
    f"?this schema:genre <{_IFLA}fom/sy> ; schema:musicalKey <{_IFLA}key#dm>",
    Position(0, 3, GENRE, codes.MUSICAL_FORMS, width=3),
    Position(0, 3, term("schema:musicalKey", "musicalKey"), codes.KEYS, width=3, subfield="d"),
    unread="bc",
)
_coded(
    "135",
    "An electronic resource's type and carrier.",
    "135 ## $adr           ",
    f"?this rdamo:P30018 <{_IFLA}ter#d> ; lrmer:E4A1 <{_IFLA}elecsmd#r>",
    Position(0, 1, term("rdamo:P30018", "has file type"), codes.FILE_TYPES),
    Position(1, 2, _CARRIER, codes.COMPUTER_CARRIERS),
)
_coded(
    "145 146",
    "The voices, instruments and ensembles.",
    "146 0# $ab$c01kpf    ",
    f"?this rdau:P60537 <{_IFLA}mop/kpf>",
    *(Position(2, 5, MEDIUM, codes.PERFORMANCE_MEDIA, width=3, subfield=code) for code in "bcdef"),
    unread="ahi",
)

RULES.withhold("104", "Sudoc's copy of the codes in 100.")
RULES.withhold("111", "Obsolete.")
RULES.withhold(
    "121 130 131 140 141",
    "Codes for the physical make-up of maps, microforms, early books and their copies. Most have no value "
    "vocabulary, and 215, 206 and the notes say the same in words.",
)
