"""100, 102 and 210-214: when, where and by whom a manifestation was published."""

import re
from functools import lru_cache
from typing import NamedTuple

from mapping.bibliographic.transcription import bare, joined
from mapping.document import iso_date
from mapping.draft import Draft
from mapping.languages import country_iri
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import local, term, typed
from mapping.vocabularies import AUDIENCES
from unimarc.record import Field, Record


class Event(NamedTuple):
    statement: str
    place: str
    name: str
    date: str


def _event(word: str, agent: str, *numbers: int) -> Event:
    labels = (f"has {word} statement", f"has place of {word}", f"has name of {agent}", f"has date of {word}")
    return Event(*(term(f"rdamd:P{number}", label) for number, label in zip(numbers, labels, strict=True)))


PUBLICATION = _event("publication", "publisher", 30111, 30088, 30176, 30011)
PRODUCTION = _event("production", "producer", 30110, 30086, 30174, 30009)
DISTRIBUTION = _event("distribution", "distributor", 30108, 30085, 30173, 30008)
MANUFACTURE = _event("manufacture", "manufacturer", 30109, 30087, 30175, 30010)
COPYRIGHT_DATE = term("rdamd:P30007", "has copyright date")
COPYRIGHT_STATEMENT = term("rdamd:P30280", "has manifestation copyright statement")
COUNTRY = term("rdamo:P30279", "has place of manifestation")
AUDIENCE = term("rdamo:P30305", "has intended audience of manifestation")
LAST_DATE = local("lastDate", "last date", "The year in which a serial, a set or a collection came to an end.")
NOT_BEFORE = local("notBefore", "not before", "The earliest year of publication, where the year is not known.")
NOT_AFTER = local("notAfter", "not after", "The latest year of publication, where the year is not known.")
DATE_OF_ORIGINAL = local("dateOfOriginal", "date of original", "The year of the edition that this one reproduces.")

_SECOND_DATES = {
    **dict.fromkeys("bgl", LAST_DATE),
    "e": DATE_OF_ORIGINAL,
    "h": COPYRIGHT_DATE,
    "i": PRODUCTION.date,
    "k": MANUFACTURE.date,
}
_YEAR = re.compile("(?!0000)[0-2][0-9]{3}")
_PART_OF_A_YEAR = re.compile("([12][0-9]{1,2})[ ?.xXu#-]{1,2}")
_ONE_YEAR = re.compile(r"(?:DL |D\.L\. )?\[?(?:DL )?((?:1[4-9]|20)[0-9]{2})\]?\.?")
_NOT_KNOWN = re.compile(
    r"\[?(?:s\. ?[ln]\.?|б\. ?[ми]\.?|b\. ?[vl]\.?|[^]]*(?:not identified|non identifié|inconnu|nenustatyt)[^]]*)\]?",
    re.IGNORECASE,
)


def has_coded_date(record: Record) -> bool:
    return _is_a_date(record.value("100")[8:17])


@lru_cache(maxsize=1024)
def _is_a_date(coded: str) -> bool:
    return coded[:1] != "u" and coded[:1].isalpha() and bool(_YEAR.match(coded, 1) or _PART_OF_A_YEAR.match(coded, 1))


def _is_manuscript(record: Record) -> bool:
    return record.label[6:7] in ("b", "d", "f")


@RULES.rule(
    "100",
    "Typed dates, by the type of date: publication, last year, original, copyright, production, printing, or the "
    "limits of an uncertain year. The audience, and on the document the day the record was entered.",
    reads="a",
    example="100 ## $a20200101h20192018m  y0lity50      ba",
    gives='?this rdamd:P30011 "2019"^^xsd:gYear ; rdamd:P30007 "2018"^^xsd:gYear ; rdamo:P30305 ?audience',
)
def _general_data(draft: Draft, field: Field) -> None:
    data = field.first("a")
    if has_coded_date(draft.record):
        for predicate, date in _dates(data[8:9], data[9:13], data[13:17], _is_manuscript(draft.record)):
            draft.own.add(predicate, date)
    # Where blanks were collapsed, nothing after the dates is in its place.
    if len(data) >= 34:
        for code in data[17:20]:
            if code in AUDIENCES:
                draft.own.add(AUDIENCE, AUDIENCES[code])


@lru_cache(maxsize=1024)
def _dates(kind: str, first: str, second: str, is_manuscript: bool) -> list[tuple[str, str]]:
    main = PRODUCTION.date if is_manuscript else PUBLICATION.date
    if kind == "f":
        years = [(NOT_BEFORE, _filled(first, "0")), (NOT_AFTER, _filled(second, "9"))]
    elif not _YEAR.fullmatch(first):
        years = [(NOT_BEFORE, _filled(first, "0")), (NOT_AFTER, _filled(first, "9"))]
    elif kind == "j" and (day := iso_date(first + second)):
        return [(main, typed(day, "date"))]
    elif kind == "j" and iso_date(f"{first}{second[:2]}01"):
        return [(main, typed(f"{first}-{second[:2]}", "gYearMonth"))]
    else:
        years = [(main, first)]
    years.append((_SECOND_DATES.get(kind, ""), second))
    return [(predicate, typed(year, "gYear")) for predicate, year in years if predicate and _YEAR.fullmatch(year)]


def _filled(year: str, digit: str) -> str:
    found = _PART_OF_A_YEAR.fullmatch(year)
    return found[1].ljust(4, digit) if found else year


@RULES.rule(
    "102",
    "The country of publication or production. XX and ZZ name none.",
    reads="a",
    withholds={"bc2": "codes for regions, which have no IRIs"},
    example="102 ## $aLT",
    gives="?this rdamo:P30279 <http://publications.europa.eu/resource/authority/country/LTU>",
)
def _country(draft: Draft, field: Field) -> None:
    for code in field.all("a"):
        if country := country_iri(code):
            draft.own.add(COUNTRY, country)
        elif code.strip().upper() not in ("", "XX", "ZZ"):
            draft.misread("102", "a")


_PUBLISHED = {"a": " ; ", "b": ", ", "c": " : ", "d": ", ", "r": ". ", "s": ". "}
_MADE = {"e": " ; ", "f": ", ", "g": " : ", "h": ", "}
_EVENTS = {"1": PRODUCTION, "2": DISTRIBUTION, "3": MANUFACTURE}


@RULES.rule(
    "210 214",
    "The statement of publication, production, distribution, manufacture or copyright as written, and its places and "
    "names one by one. A plain year is typed if 100 gives none.",
    reads="abcdefghrs",
    example="210 ## $aVilnius$cVaga$d1991$eKaunas$gSpindulys",
    gives='?this rdamd:P30111 "Vilnius : Vaga, 1991" ; rdamd:P30088 "Vilnius" ; rdamd:P30176 "Vaga" ; '
    'rdamd:P30011 "1991"^^xsd:gYear ; rdamd:P30175 "Spindulys"',
)
def _publication(draft: Draft, field: Field) -> None:
    own = draft.own
    if field.tag == "214" and field.ind2 == "4":
        own.text(COPYRIGHT_STATEMENT, joined(field, _PUBLISHED))
        return
    event = _EVENTS.get(field.ind2) if field.tag == "214" or field.ind2 == "1" else None
    event = event or (PRODUCTION if _is_manuscript(draft.record) else PUBLICATION)
    own.text(event.statement, joined(field, _PUBLISHED))
    own.text(MANUFACTURE.statement, joined(field, _MADE))
    parts = {"a": event.place, "c": event.name, "e": MANUFACTURE.place, "g": MANUFACTURE.name}
    for code, value in field.subfields:
        if code in parts and (known := _known(value)):
            own.text(parts[code], known)
    if field.ind1 == " " and not has_coded_date(draft.record) and (year := _ONE_YEAR.fullmatch(bare(field.first("d")))):
        own.add(event.date, typed(year[1], "gYear"))


@lru_cache(maxsize=4096)
def _known(place_or_name: str) -> str:
    return "" if _NOT_KNOWN.fullmatch(text := bare(place_or_name)) else text


RULES.withhold("211", "A date of publication that was only expected.")
