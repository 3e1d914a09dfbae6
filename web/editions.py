"""The expressions of a work by language, with their editions."""

import re
from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

from publisher import neighbours
from publisher.neighbours import Edition
from publisher.snapshot import Document
from web.cards import Card, cards
from web.context import link, snapshot
from web.facts import Fact, facts_of
from web.paging import Pager, pager
from web.things import Thing, Value
from web.wording import language_name

EDITIONS = "editions"
_LANGUAGES = re.compile(rb"/E3A6> <http://id\.loc\.gov/vocabulary/iso639-2/([a-z]+)>").findall
_NO_YEAR = 10_000


class Version(NamedTuple):
    name: Value
    roles: list[Fact]
    editions: list[tuple[int | None, Card]]  # each with its year


class Editions(NamedTuple):
    by_language: dict[str, list[Version]]  # of this page
    pager: Pager
    years: list[int]  # of all
    versions: int
    manifestations: int


def editions(document: Document) -> Editions | None:
    """The language with the earliest edition comes first, as it is most often the original's."""
    site = snapshot()
    rows = neighbours.editions(site, document)
    if not rows:
        return None
    embodied = {row.expression for row in rows if row.manifestation}
    rows = [row for row in rows if row.manifestation or row.expression not in embodied]
    expressions = {each.id: each for each in site.by_ids({row.expression for row in rows})}
    languages = {number: tuple(_LANGUAGES(site.triples(each))) for number, each in expressions.items()}
    earliest: dict[object, int] = defaultdict(lambda: _NO_YEAR)
    for row in rows:
        for key in (row.expression, languages[row.expression]):
            earliest[key] = min(earliest[key], row.year or _NO_YEAR)

    def order(row: Edition) -> tuple[object, ...]:
        codes, key = languages[row.expression], expressions[row.expression].key
        return not codes, earliest[codes], codes, earliest[row.expression], key, row.year or _NO_YEAR, row.manifestation

    pages = pager(len(rows), document.path, list=EDITIONS)
    shown = sorted(rows, key=order)[pages.offset : pages.offset + pages.size]
    by_language: dict[str, list[Version]] = defaultdict(list)
    for expression, found in groupby(shown, lambda row: row.expression):
        names = ", ".join(language_name(code.decode()) for code in languages[expression])
        by_language[names[:1].upper() + names[1:]].append(_version(expressions[expression], list(found), document))
    count = len({row.manifestation for row in rows} - {None})
    return Editions(by_language, pages, [row.year for row in rows if row.year], len(expressions), count)


def _version(expression: Document, rows: list[Edition], page: Document) -> Version:
    thing = Thing(expression)
    rows = [row for row in rows if row.manifestation]
    found = cards(neighbours.in_order(snapshot(), [row.manifestation or 0 for row in rows]))
    name = Value(expression.label.removeprefix(f"{page.label}. "), link(expression.path), thing.title.language)
    return Version(
        name, facts_of(thing.about, ["role"]).of(), [(row.year, card) for row, card in zip(rows, found, strict=True)]
    )
