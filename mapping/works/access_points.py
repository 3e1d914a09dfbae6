"""The fields that name a work rather than transcribe its title: preferred titles, original titles and headings."""

import re
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from mapping.headings import Heading, read_heading
from mapping.works import vocabulary as known
from mapping.works.evidence import Title
from mapping.works.titles import GENERIC, read_title, related
from unimarc.record import Field
from unimarc.text import display

PREFERRED_TAGS = ("577", "507", "576", "506", "500")
"""The most exact first."""

NOTE_TAGS = ("300", "304", "305", "312")
_EMBEDDED_TITLES = frozenset({"230", "231", "232", "235", "500", "506", "507"})
_OLDER_FORMS = frozenset({"500", "230", "240", "430", "440", "730", "740"})  # $k dates the edition; $l is the form
_AFTER_THE_TITLE = re.compile(r" / |\. [-–] |\. [^.]{1,40}, [12]\d{3}")
_MOST_COMPARED = 50
_QUOTED = re.compile(r'["«„“]\s*([^"«»„“”]+?)\s*["»“”]')


class AccessPoint(Struct, gc=False):
    """All that a bibliographic record's 5XX say about one work."""

    tag: str
    title: Title | None
    names: tuple[Heading, ...] = ()
    work: Heading | None = None  # only if it has a number
    expression: Heading | None = None  # likewise


def numbered(heading: Heading | None) -> Heading | None:
    return heading if heading and (heading.number or heading.local_number) and not heading.main else None


def access_points(fields: list[Field], koha: bool) -> list[AccessPoint]:
    """One for each work or expression. A 506 and a 507 often come as a pair, and a 500 may repeat either."""
    points: list[AccessPoint] = []
    no_tag_repeats = len({field.tag for field in fields}) == len(fields)
    for field in sorted(without_parallels(fields), key=lambda field: PREFERRED_TAGS.index(field.tag)):
        if not (point := _access_point(field, koha)):
            continue
        only = no_tag_repeats and bool(point.work or point.expression)
        twins = [each for each in points[:_MOST_COMPARED] if _same_work(each, point, only)]
        for twin in twins:
            twin.title, twin.names, twin.work = (
                twin.title or point.title,
                twin.names or point.names,
                twin.work or point.work,
            )
        if not twins:
            points.append(point)
    return points


def _access_point(field: Field, koha: bool) -> AccessPoint | None:
    heading = read_heading(field)
    if not heading:
        return None
    work, expression = (heading.work, heading) if heading.identity.kind == "expression" else (heading, None)
    work, expression = (each if each and (koha or each.number) else None for each in map(numbered, (work, expression)))
    title = heading_title(field)
    return AccessPoint(field.tag, title, heading.names, work, expression) if title or work or expression else None


def _same_work(point: AccessPoint, later: AccessPoint, only: bool) -> bool:
    """`only` says that no tag is repeated, so that fields with no title to compare still make a pair."""
    if later.expression:
        return point.expression == later.expression
    if point.work and later.work and point.tag == later.tag:
        return (point.work.number, point.work.local_number) == (later.work.number, later.work.local_number)
    if point.work and later.work and later.tag != "500":
        return point.work.number == later.work.number
    if not (point.title and later.title):
        return only
    if point.tag != later.tag:
        return related(point.title, later.title) and point.title.part == later.title.part
    return point.title.key == later.title.key and point.names == later.names


def without_parallels(fields: list[Field]) -> list[Field]:
    """Of the fields that $6 ties together as one text in several scripts, the first."""
    if len(fields) < 2:
        return fields
    first: dict[object, Field] = {}
    for place, field in enumerate(fields):
        tie = field.first("6")
        first.setdefault((field.tag, tie[:3]) if tie.startswith("a") else place, field)
    return list(first.values())


def heading_title(field: Field) -> Title | None:
    """The title of the work in a heading of either format and either technique, without what names an expression."""
    outer, inner = field.embedded()
    titles = [each for each in inner if each.tag in _EMBEDDED_TITLES and each.subfields]
    source = titles[0] if titles else outer
    codes = [code for code, _ in source.subfields]
    if "t" in codes:
        source = Field(source.tag, "", [("a", source.first("t")), *source.subfields[codes.index("t") + 1 :]])
    elif not titles and field.tag[1] == "4":
        return None
    if not display(main := source.first("a")):
        return None
    qualifiers = _values(source, "lnw" if source.tag in _OLDER_FORMS else "cdk")
    parts, music = _values(source, "hi"), _values(source, "rsu")
    title = read_title(field.tag, main, [*qualifiers, *source.all("s")], parts)
    if title.flaw == GENERIC and (source.first("s") or title.words in known.CLASSIC_FORMS):
        title = replace(read_title(field.tag, main, qualifiers, [*parts, *music]), flaw="")
    return title


def _values(field: Field, codes: str) -> list[str]:
    return [value for code, value in field.subfields if code and code in codes]


def linked_title(field: Field) -> Title | None:
    """The title in a 4XX of either technique."""
    outer, inner = field.embedded()
    if source := next((each for each in inner if each.tag in ("200", "500") and each.first("a")), None):
        return read_title(field.tag, source.first("a"), source.all("e"), _values(source, "hi"))
    # Some suppliers put the title of a track in $a.
    main = outer.first("t") or (outer.first("a") if field.tag == "464" else "")
    return read_title(field.tag, main, outer.all("o"), _values(outer, "hi")) if display(main) else None


def noted_titles(field: Field) -> list[Title]:
    """The original titles in a note such as `Trad. de : "Dracula"`."""
    found = known.ORIGINAL_TITLE.match(display(field.first("a")))
    if not found:
        return []
    texts = _QUOTED.findall(found[1]) or _AFTER_THE_TITLE.split(found[1])[0].split(" ; ")
    return [title for text in texts if (title := read_title(field.tag, text.rstrip(". "))).words]


def names_a_scripture(title: Title) -> bool:
    """Whether it names a whole scripture, or a whole Testament."""
    words = set(f"{title.words} {title.part}".split()) - known.HOLY - known.PARTICLES - known.TESTAMENTS
    return bool(words) and words <= known.SCRIPTURES


class Membership(Struct, gc=False):
    """Of a series or a set."""

    tag: str
    name: str  # the words of its title, or else its record number
    volume: str


def sets_of(fields: list[Field]) -> list[Membership]:
    found = []
    for field in fields:
        outer, inner = field.embedded() if field.first("1") else (field, [])
        title, number = outer.first("a" if field.tag == "225" else "t"), outer.first("0")
        for each in reversed(inner):
            title, number = each.first("a") if each.tag == "200" else title, each.data or number
        if name := _words_of_series(title) or number:
            found.append(Membership(field.tag, name, display(field.first("v"))))
    return found


@lru_cache(maxsize=4096)
def _words_of_series(text: str) -> str:
    return read_title("225", text).words
