"""200 and 510-545: the titles of a manifestation, and its statement of responsibility."""

from mapping.bibliographic.transcription import TITLE, bare, joined
from mapping.description import Identity
from mapping.draft import Draft
from mapping.headings.scripts import script_of
from mapping.items import item_of
from mapping.languages import language_tag
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import local, term
from unimarc.record import Field, Record
from unimarc.text import display, fold, sort_form

TITLE_PROPER = term("rdamd:P30156", "has title proper")
PARALLEL_TITLE = term("rdamd:P30203", "has parallel title proper")
OTHER_TITLE_INFORMATION = term("rdamd:P30142", "has other title information")
RESPONSIBILITY = term("rdamd:P30117", "has statement of responsibility")
VARIANT_TITLE = term("rdamd:P30128", "has variant title of manifestation")
TITLE_PAGE = term("rdamd:P30293", "has manifestation title and responsibility statement")
TITLE_OF_ITEM = term("rdaid:P40082", "has title of item")
DATES_OF_CONTENT = term("dcterms:temporal", "Temporal Coverage")
NUMBERING = term("rdamd:P30014", "has numbering within sequence")

_PROPER = {"a": " ; ", "c": ". ", "h": ". ", "i": ". "}
_SINGLE_VALUES = {
    "e": OTHER_TITLE_INFORMATION,
    "f": RESPONSIBILITY,
    "g": RESPONSIBILITY,
    "j": DATES_OF_CONTENT,
    "k": DATES_OF_CONTENT,
    "r": TITLE_PAGE,
    "v": NUMBERING,
    "A": VARIANT_TITLE,  # CNMARC's title in pinyin
}


def title_proper(field: Field) -> str:
    """The titles in a 200 with their parts, but not the parts of a parallel title."""
    if not field.first("d"):
        return joined(field, _PROPER)
    kept = []
    parallel = False
    for code, value in field.subfields:
        parallel = code == "d" or (parallel and code not in "ac")
        if not parallel:
            kept.append((code, value))
    return joined(Field("200", "", kept), _PROPER)


def identify(record: Record) -> Identity:
    """The label is the title proper; failing that, any other title; failing that, the record's number."""
    titles = (title_proper(field) or field.first("d") for field in record.all("200"))
    title = next(filter(display, titles), "")
    if not title:
        others = (field.first("a") for field in record.all("500", "530", "510", "517", "540"))
        title = next(filter(display, others), "")
    label = display(title)
    if not label:
        return Identity("manifestation", display(f"[Untitled] {record.control('001')}"))
    sort = sort_form(title) if label != title else label
    return Identity("manifestation", label, _language(record, label), fold(label), "", "" if sort == label else sort)


def _language(record: Record, label: str) -> str:
    """101 names the title's language only where it differs from the text's. That rule is kept for texts alone."""
    field = record.first("101")
    if not field:
        return ""
    codes = field.all("g") or (field.all("a") if record.label[6:7] == "a" else [])
    return language_tag(codes[0], script_of(label, "")) if len(codes) == 1 else ""


@RULES.rule(
    "200",
    "The title proper with its parts, which is also the label; parallel titles in their languages; other title "
    "information; each statement of responsibility.",
    reads="acdefghijkrvzA",
    withholds={
        "b": "the general material designation, for which the content and media types stand",
        "5": "names a copy",
        "BCDEFGHI": "CNMARC's pinyin for what is published in characters",
    },
    example="200 1# $a≠NSB≠La ≠NSE≠peste$dThe plague$eroman$fAlbert Camus$zeng",
    gives='?this rdfs:label "La peste" ; rdamd:P30156 "La peste" ; rdamd:P30203 "The plague"@en ; '
    'rdamd:P30142 "roman" ; rdamd:P30117 "Albert Camus"',
)
def _title_and_responsibility(draft: Draft, field: Field) -> None:
    own = draft.own
    title = title_proper(field)
    own.text(TITLE_PROPER, title)
    if field is not draft.record.first("200"):
        draft.variants.append(display(title))
    for code, value in field.subfields:
        if predicate := _SINGLE_VALUES.get(code):
            own.text(predicate, value := bare(value))
            if code in "efgA":
                draft.variants.append(display(value))
    if parallels := field.all("d"):
        languages = field.all("z")
        for place, parallel in enumerate(parallels):
            _other_title(
                draft, PARALLEL_TITLE, bare(parallel), languages[place] if len(languages) == len(parallels) else ""
            )


def _other_title(draft: Draft, predicate: str, title: str, language: str) -> None:
    if title := display(title):
        draft.own.text(predicate, title, language and language_tag(language, script_of(title, "")))
        draft.variants.append(title)


_QUALIFIED = {**TITLE, "n": ", ", "j": ", "}
_NOT_THE_TITLE = {
    "3": "an authority record for a title, which is no entity",
    "2xv": "a source or number beside the title",
}


def _titles(tags: str, says: str, predicate: str, example: str, gives: str) -> None:
    @RULES.rule(tags, says, reads="aehijnzA", withholds=_NOT_THE_TITLE, example=example, gives=gives)
    def apply(draft: Draft, field: Field) -> None:
        # A parallel title is usually in 200 too, where it has no other title information.
        marks = _PROPER if predicate == PARALLEL_TITLE else _QUALIFIED
        _other_title(draft, predicate, joined(field, marks), field.first("z"))
        if predicate == PARALLEL_TITLE:
            draft.own.text(_PARALLEL_INFORMATION, joined(field, {"e": " : ", "j": ", ", "n": ", "}))
        _other_title(draft, VARIANT_TITLE, field.first("A"), "")


_PARALLEL_INFORMATION = term("rdamd:P30151", "has parallel other title information")

_titles("510", "A parallel title.", PARALLEL_TITLE, "510 1# $aThe plague$zeng", '?this rdamd:P30203 "The plague"@en')
_titles(
    "511 512 513 514 515 516 517 518 532 540 545",
    "A variant title: half, cover, added, caption, running, spine, other, in modern spelling, expanded, supplied, or "
    "of a section.",
    VARIANT_TITLE,
    "512 1# $aMetai$epoema",
    '?this rdamd:P30128 "Metai : poema"',
)
_titles(
    "520",
    "A former title of a continuing resource, with its dates.",
    local("formerTitle", "former title", "An earlier title proper of a continuing resource that kept its record."),
    "520 1# $aGirios$j1929-1940",
    '?this ul:formerTitle "Girios, 1929-1940"',
)
_titles(
    "541",
    "The cataloguer's translation of the title.",
    local("translatedTitle", "translated title", "A translation of the title, which the resource doesn't bear."),
    "541 1# $aThe seasons$zeng",
    '?this ul:translatedTitle "The seasons"@en',
)

_SERIAL_TITLES = {
    "530": local("keyTitle", "key title", "The unique title that the ISSN network gave to a continuing resource."),
    "531": term("rdamd:P30131", "has abbreviated title"),
}


@RULES.rule(
    "530 531",
    "The key title and the abbreviated title, with their qualifiers.",
    reads="ab",
    withholds={"jv3": "says when the title applied, or numbers it"},
    example="530 1# $aMusica sacra$bBudapest",
    gives='?this ul:keyTitle "Musica sacra (Budapest)"',
)
def _key_title(draft: Draft, field: Field) -> None:
    qualifier = field.first("b").strip()
    if qualifier and not qualifier.startswith("("):
        qualifier = f"({qualifier})"
    _other_title(draft, _SERIAL_TITLES[field.tag], f"{bare(field.first('a'))} {qualifier}", "")


@RULES.rule(
    "560",
    "The title that a library gave to its own copy or bound volume.",
    reads="ae5",
    withholds={"hijnz": "details of a title that was made up"},
    example="560 1# $aPamphlets of 1863$5LNB:R 12",
    gives='?this lrmer:R4/rdaid:P40082 "Pamphlets of 1863"',
)
def _artificial_title(draft: Draft, field: Field) -> None:
    title = joined(field, {"a": " ; ", "e": " : "})
    draft.own.text(TITLE_OF_ITEM, title, subject=item_of(draft, field))
