"""Dates and places in the life of an entity: 103, 104, 122, 301, 640, and the dates in its heading."""

from mapping.authority.coded import ASSOCIATED_PLACE
from mapping.authority.context import TITLES, add_note, kind_of
from mapping.dates import BEGINS_AND_ENDS, DATES_AS_WRITTEN, Date, Life, coded_date, life
from mapping.draft import Draft
from mapping.headings import AGENTS, Heading
from mapping.languages import country_iri
from mapping.rules import AUTHORITY_RULES
from mapping.terms import literal, term
from unimarc.record import Field, Record
from unimarc.text import display

_BIRTHPLACE, _PLACE_OF_DEATH = term("rdaad:P50119", "has place of birth"), term("rdaad:P50118", "has place of death")
_PLACES_OF_PERSON = {"1": _BIRTHPLACE, "2": _PLACE_OF_DEATH, "4": term("rdaad:P50109", "has place of residence")}
_PLACE = term("rdaxd:P00010", "has related place of RDA entity")
_ACTIVE = term("rdaad:P50430", "has period of activity of agent")
_DATE = {"work": term("rdawd:P10219", "has date of work"), "expression": term("rdaed:P20214", "has date of expression")}
_PRESENTED = term("dcterms:issued", "Date Issued")
_COVERAGE = term("dcterms:temporal", "Temporal Coverage")

_EVENTS = {"1": "Start", "2": "End", "3": "Activity", "4": "Residence", "5": "Creation", "6": "First presentation"}


def state_life(draft: Draft, heading: Heading) -> None:
    """One beginning and one end: each from 640, else from 103, else from a person's heading."""
    kind = heading.identity.kind
    if heading.dates:
        draft.own.add(DATES_AS_WRITTEN, literal(heading.dates))
    if kind not in BEGINS_AND_ENDS:
        return
    written = (life(heading.dates) if kind == "person" else None) or Life()
    coded = _coded_life(draft.record, written)
    for predicate, ind1, second, third in zip(BEGINS_AND_ENDS[kind], "12", coded, written, strict=True):
        dates = [coded_date(field.first("f")) for field in draft.record.all("640") if field.ind1 == ind1]
        if found := list(filter(None, (*dates, second, third))):
            # A whole year from a later source is better than a century from an earlier one.
            whole = [date for date in found if date.year.isdigit()]
            draft.own.add(predicate, (whole or found)[0].literal())


def _coded_life(record: Record, written: Life) -> Life:
    """BnF puts both dates in 103 $a, ten characters each; Abes puts the second in $b."""
    field = record.first("103")
    if not field:
        return Life()
    first = field.first("a")
    if len(first) > 11:
        return Life(coded_date(first[:10]), coded_date(first[10:])) if first[0] in " -#" else _trimmed(first)
    birth, death = coded_date(first), coded_date(field.first("b"))
    if birth and written.death and birth.year == written.death.year and birth.year.isdigit():
        return Life(None, birth)  # the blanks of an unknown birth were trimmed away
    return Life(birth, death)


def _trimmed(dates: str) -> Life:
    return Life(coded_date(dates[:9]), coded_date(dates[9:]))


@AUTHORITY_RULES.rule(
    "103",
    "The dates of birth and death, of establishment and termination, or of a work, as BnF and Abes code them.",
    reads="ab",
    withholds={"cd": "years of activity, in a form that differs by agency"},
    example="103 ## $a 18471108  19120420 \n200 #1 $aStoker$bBram$f1847-1912",
    gives='?this rdaad:P50121 "1847-11-08"^^xsd:date ; rdaad:P50120 "1912-04-20"^^xsd:date',
)
def coded_dates(draft: Draft, field: Field) -> None:
    """An agent's dates are weighed against its others in `state_life`."""
    if kind_of(draft) in _DATE and (date := _coded_life(draft.record, Life()).birth):
        draft.own.add(_DATE[kind_of(draft)], date.literal())


@AUTHORITY_RULES.rule(
    "104",
    "The date of a work or expression.",
    reads="a",
    withholds={"b": "the end of a span of years; the first date stands for it"},
    example="104 ## $ad1922     \n231 ## $aNosferatu",
    gives='?this rdawd:P10219 "1922"^^xsd:gYear',
)
def main_date(draft: Draft, field: Field) -> None:
    date = _era_date(field.first("a"))
    if date and kind_of(draft) in _DATE:
        draft.own.add(_DATE[kind_of(draft)], date.literal())
    else:
        draft.misread("104", "a")


@AUTHORITY_RULES.rule(
    "122",
    "The time that a work's content covers.",
    reads="a",
    example="122 2# $ad1971$ad1979\n231 ## $aDienoraštis",
    gives='?this dcterms:temporal "1971/1979"',
)
def time_covered(draft: Draft, field: Field) -> None:
    dates = [date for value in field.all("a") if (date := _era_date(value[:9]))]
    if len(dates) < len(field.all("a")):
        draft.misread("122", "a")
    elif field.ind1 == "2" and len(dates) == 2:
        draft.own.text(_COVERAGE, _span(*dates))
    else:
        for date in dates:
            draft.own.add(_COVERAGE, date.literal())


def _era_date(value: str) -> Date | None:
    """c is before Christ, and d after."""
    return coded_date(("-" if value[:1] == "c" else "") + value[1:]) if value[:1] in ("c", "d") else None


def _span(start: Date | None, end: Date | None) -> str:
    return f"{start or ''}/{end}" if end else str(start or "")


@AUTHORITY_RULES.rule(
    "301",
    "The places of birth ($a) and death ($b), as BnF gives them. For anything but a person they are related places.",
    reads="ab",
    example="200 #1 $aStoker$bBram\n301 ## $aDublin$bLondres",
    gives='?this rdaad:P50119 "Dublin" ; rdaad:P50118 "Londres"',
)
def birth_and_death_places(draft: Draft, field: Field) -> None:
    for code, predicate in (("a", _BIRTHPLACE), ("b", _PLACE_OF_DEATH)):
        draft.own.text(predicate if kind_of(draft) == "person" else _PLACE, field.first(code))


@AUTHORITY_RULES.rule(
    "640",
    "By first indicator: the date and place of birth or start (1), death or end (2), activity (3), residence (4), "
    "creation (5) or first presentation (6). An event that has no property of its own is a note.",
    reads="0abcdefghikmno",
    withholds={"23": "the place is given as text"},
    example="200 #0 $aVergilius\n640 1# $dAndes$f-00701015 ",
    gives='?this rdaad:P50121 "-0069-10-15"^^xsd:date ; rdaad:P50119 "Andes"',
)
def event(draft: Draft, field: Field) -> None:
    kind, sort = kind_of(draft), field.ind1
    start, end = (_date_in(draft, field, code) for code in "fi")
    place = _place_in(draft, field)
    draft.own.text(_PLACES_OF_PERSON.get(sort, _PLACE) if kind == "person" else _PLACE, place)
    if sort == "3" and kind in AGENTS:
        draft.own.text(_ACTIVE, _span(start, end))
    elif sort in "56" and kind in TITLES and start:
        if sort == "6":
            draft.own.add(_PRESENTED, start.literal())
        elif not draft.record.first("104"):
            draft.own.add(_DATE[kind], start.literal())
    said = (kind in BEGINS_AND_ENDS and sort in "123") or (kind in TITLES and sort == "6" and not end)
    phrase, occasion = field.first("0").strip(" :"), [*field.all("g"), *field.all("h")]
    if occasion or ((start or end) and (not said or (phrase and place))):
        details = ", ".join(filter(None, (place, _span(start, end), *occasion)))
        add_note(draft, ": ".join(filter(None, (phrase or _EVENTS.get(sort), details))))


def _date_in(draft: Draft, field: Field, code: str) -> Date | None:
    date = coded_date(value := field.first(code))
    if not date and value.strip(" #"):
        draft.misread(field.tag, code)
    return date


def _place_in(draft: Draft, field: Field) -> str:
    """The place from the smallest part to the largest. A country given as a code is linked too."""
    parts = [text for code in "ekdcbamon" for value in field.all(code) if (text := display(value))]
    if country := country_iri(field.first("a")):
        draft.own.add(ASSOCIATED_PLACE, country)
        if len(parts) == 1:
            return ""
    return ", ".join(parts)
