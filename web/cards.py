"""A document as an entry in a list: its name, and enough besides to tell it from its neighbours."""

from collections.abc import Sequence
from typing import NamedTuple

from flask_babel import ngettext

from publisher.neighbours import edition_spans
from publisher.search import PART_OF
from publisher.snapshot import Document
from unimarc.isbd import responsibility
from web.context import link, snapshot
from web.things import Thing, linked

_MOST_CREATORS = 3
_LONGEST = 160
_ABOUT_AN_AUTHORITY = ("rdaad:P50113", "rdaad:P50035", "rdaad:P50064", "skos:scopeNote", "lrmer:E1A2")


class Card(NamedTuple):
    kind: str
    href: str
    title: str
    language: str
    details: list[str]


def cards(documents: Sequence[Document], on: Document | None = None) -> list[Card]:
    """The creator or host whose page the list is `on` isn't repeated in it."""
    spans = edition_spans(snapshot(), [each.id for each in documents if each.kind == "work"])
    found = []
    for document in documents:
        thing = Thing(document)
        title, details = thing.title.text, []
        if document.kind == "work":
            title, creators = _title_and_creators(thing, on)
            details = [creators, *_span(spans.get(document.id))]
        elif document.kind == "manifestation":
            title = " : ".join(filter(None, (title, thing.text("rdamd:P30142"))))
            details = _publication(thing, on)
        elif document.kind != "expression":
            details = [thing.text(*_ABOUT_AN_AUTHORITY)]
        shortened = [each if len(each) <= _LONGEST else each[:_LONGEST].rstrip() + "…" for each in details if each]
        found.append(Card(document.kind, link(document.path), title, thing.title.language, shortened))
    return found


def _title_and_creators(work: Thing, on: Document | None) -> tuple[str, str]:
    """A heading of name and title is taken apart, so that all works are listed alike."""
    label, creators = work.title.text, linked(work.about, "lrmer:R5")
    title = work.text("rdawd:P10223")
    start = label.find(f". {title}") if title and creators else -1
    names = sorted(each.label.partition(" (")[0] for each in creators if each != on)
    shown = "; ".join(names[:_MOST_CREATORS]) + ("…" if len(names) > _MOST_CREATORS else "")
    return label[start + 2 :] if start > 0 else label, shown


def _span(span: tuple[int, int | None, int | None] | None) -> list[str]:
    if not span:
        return []
    count, first, last = span
    years = f"{first}–{last}" if first != last else str(first or "")
    return [years, ngettext("%(num)s edition", "%(num)s editions", count) if count > 1 else ""]


def _publication(thing: Thing, on: Document | None) -> list[str]:
    record = snapshot().public_record(thing.document)
    source = thing.text("rdamd:P30111", "rdamd:P30110", "rdamd:P30011")
    if location := thing.text("ul:locationInHost"):
        hosts = linked(thing.about, PART_OF)
        source = f"{hosts[0].label}, {location}" if len(hosts) == 1 and on not in hosts else location
    return [responsibility(record) if record else "", thing.text("rdamd:P30107"), source]
