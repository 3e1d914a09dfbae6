"""A document as an entry in a list: its name, and enough besides to tell it from its neighbours."""

from collections.abc import Sequence
from textwrap import shorten
from typing import NamedTuple

from flask_babel import ngettext

from publisher.neighbours import edition_spans
from publisher.snapshot import Document
from unimarc.isbd import responsibility
from web.context import link, snapshot
from web.things import Thing, linked

_MOST_CREATORS = 3
_ABOUT_AN_AUTHORITY = ("rdaad:P50113", "rdaad:P50035", "rdaad:P50064", "skos:scopeNote", "lrmer:E1A2")


class Card(NamedTuple):
    kind: str
    href: str
    title: str
    language: str
    details: list[str]


def cards(documents: Sequence[Document], on: Document | None = None) -> list[Card]:
    """On an agent's own page, its name isn't repeated."""
    spans = edition_spans(snapshot(), [each.id for each in documents if each.kind == "work"])
    found = []
    for document in documents:
        thing = Thing(document)
        title, details = thing.title.text, []
        if document.kind == "work":
            creators = [each.label for each in linked(thing.about, "lrmer:R5")[: _MOST_CREATORS + 1] if each != on]
            details = [_names([each for each in creators if each not in title]), *_span(spans.get(document.id))]
        elif document.kind == "manifestation":
            title = " : ".join(filter(None, (title, thing.text("rdamd:P30142"))))
            details = _publication(thing)
        elif document.kind != "expression":
            details = [thing.text(*_ABOUT_AN_AUTHORITY)]
        title = title.removeprefix(f"{on.label}. ") if on and on.kind in ("person", "body", "family") else title
        shortened = [each if len(each) <= 160 else shorten(each, 160, placeholder="…") for each in details if each]
        found.append(Card(document.kind, link(document.path), title, thing.title.language, shortened))
    return found


def _names(labels: list[str]) -> str:
    names = sorted(label.partition(" (")[0] for label in labels)
    return "; ".join(names[:_MOST_CREATORS]) + ("…" if len(names) > _MOST_CREATORS else "")


def _span(span: tuple[int, int | None, int | None] | None) -> list[str]:
    if not span:
        return []
    count, first, last = span
    years = f"{first}–{last}" if first != last else str(first or "")
    return [years, ngettext("%(num)s edition", "%(num)s editions", count) if count > 1 else ""]


def _publication(thing: Thing) -> list[str]:
    record = snapshot().public_record(thing.document)
    return [
        responsibility(record) if record else "",
        thing.text("rdamd:P30107"),
        thing.text("ul:locationInHost", "rdamd:P30111", "rdamd:P30110", "rdamd:P30011"),
    ]
