"""122, 123 and 127: coded periods, scales, coordinates and durations."""

import re

from mapping.dates import Date
from mapping.draft import Draft
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import term, typed
from unimarc.record import Field

DURATION = term("rdau:P60557", "has duration")
SCALE = term("rdau:P60565", "has scale")
PERIOD = term("dcterms:temporal", "Temporal Coverage")
BOX = term("schema:box", "box")

_PERIOD = re.compile("([cd])((?!0000)[0-9]{4})[0-9]*")


@RULES.rule(
    "122",
    "The years that the content covers, on the work. A range is one text, as 1914/1918.",
    reads="a",
    example="122 2# $ad1914$ad1918",
    gives='?this lrmer:R3i/lrmer:R2i/dcterms:temporal "1914/1918"',
)
def _period(draft: Draft, field: Field) -> None:
    dates = [Date(found[2], "", found[1] == "c") for value in field.all("a") if (found := _PERIOD.match(value))]
    if len(dates) < len(field.all("a")):
        draft.misread("122", "a")
    elif field.ind1 == "2":
        draft.work.text(PERIOD, "/".join(f"{date.year}{' BC' if date.before_christ else ''}" for date in dates))
    else:
        for date in dates:
            draft.work.add(PERIOD, date.literal())


_ANGLE = re.compile("([nsew])([01][0-9]{2})([0-5][0-9])([0-5][0-9])", re.IGNORECASE)


@RULES.rule(
    "123",
    "A map's scale and, on Earth, its bounding box in degrees: south, west, north, east.",
    reads="bdefgp",
    withholds={"achijkmno": "vertical scales and the measures of star charts, which 206 gives in words"},
    example="123 1# $aa$b50000$de0233000$ee0240000$fn0550000$gn0544500",
    gives='?this rdau:P60565 "1:50000" ; schema:box "54.75 23.5 55 24"',
)
def _scale_and_limits(draft: Draft, field: Field) -> None:
    for scale in filter(str.strip, field.all("b")):
        draft.own.text(SCALE, f"1:{scale.strip()}")
    angles = [found for code in "gdfe" if (found := _ANGLE.fullmatch(field.first(code).strip()))]
    if len(angles) == 4 and field.first("p")[:2] in ("", "ea"):
        draft.own.text(BOX, " ".join(map(_degrees, angles)))


def _degrees(angle: re.Match[str]) -> str:
    degrees = int(angle[2]) + int(angle[3]) / 60 + int(angle[4]) / 3600
    return f"{-degrees if degrees and angle[1] in 'swSW' else degrees:.5f}".rstrip("0").rstrip(".")


_DURATION = re.compile("([0-9 ]{2})([0-9 ]{2})([0-9 ]{2})")


@RULES.rule(
    "127",
    "The duration of the recording, or of each of its pieces.",
    reads="a",
    example="127 ## $a003100",
    gives='?this rdau:P60557 "PT31M"^^xsd:duration',
)
def _duration(draft: Draft, field: Field) -> None:
    for value in field.all("a"):
        found = _DURATION.fullmatch(value)
        numbers = [int(part.strip() or 0) for part in found.groups()] if found else []
        if length := "".join(f"{number}{unit}" for number, unit in zip(numbers, "HMS", strict=False) if number):
            draft.own.add(DURATION, typed(f"PT{length}", "duration"))
        else:
            draft.misread("127", "a")
