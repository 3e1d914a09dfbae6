"""The lists of what links to a page's thing: works by role, works about it, the parts of a host."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from flask_babel import gettext

from publisher import neighbours
from publisher.search import PART_OF
from publisher.snapshot import Document
from web.cards import Card, cards
from web.context import link, snapshot
from web.facts import Facts, refinements
from web.paging import Pager, pager, whole_number
from web.things import link_to
from web.wording import INVERSES, Wording, wording

_AS_PARTS = (PART_OF, "ul:inSeries")
_PREVIEW = 12


class Listing:
    """The documents that link here by predicates that a page calls the same."""

    def __init__(self, document: Document, name: str, counts: dict[str, int]) -> None:
        self.name = name
        self.wording = _backwards(name)
        self.predicates = predicates = predicates_of(name, counts)
        self.total = sum(counts[each] for each in predicates)
        self._document = document
        self._sorted: list[int] | None = None
        if self.total <= neighbours.SORTED_UP_TO:
            exact = {each for general in predicates for each in refinements(general, counts)} - set(predicates)
            self._sorted = neighbours.sources_by_label(snapshot(), document, predicates, exact)
            self.total = len(self._sorted)

    @property
    def heading(self) -> str:
        if self.wording.term == "^lrmer:R12" and self._document.kind in ("person", "body", "family"):
            return str(gettext("Works about %(name)s", name=self._document.label.partition(" (")[0]))
        return self.wording.label

    def documents(self, limit: int, offset: int = 0) -> list[Document]:
        if self._sorted is not None:
            return neighbours.in_order(snapshot(), self._sorted[offset : offset + limit])
        links = neighbours.links_to(snapshot(), self._document, self.predicates, limit, offset)
        return neighbours.in_order(snapshot(), [source for _, source in links])


class Section(NamedTuple):
    name: str
    heading: str
    total: int
    cards: list[Card]
    more: str  # a link to the whole list, if this isn't it


def _backwards(predicate: str) -> Wording:
    """What a predicate is called on the page of its object."""
    if predicate in INVERSES:
        return wording(INVERSES[predicate])
    return wording(predicate if wording(predicate).group == "role" else f"^{predicate}")


def predicates_of(name: str, present: Collection[str]) -> list[str]:
    """A list is named by any one of its predicates."""
    return [each for each in present if _backwards(each) == _backwards(name)] if name in present else []


def _listings(document: Document) -> list[Listing]:
    counts = neighbours.link_counts(snapshot(), document)
    names = {_backwards(each): each for each in counts if each not in _AS_PARTS}
    found = (Listing(document, name, counts) for _, name in sorted(names.items()))
    return [each for each in found if each.total]


def sections(document: Document, facts: Facts) -> list[Section]:
    """The start of each list. A short list of relatives joins the facts, where the thing's own links to them are."""
    size = snapshot().settings.web.page_size
    long = []
    for listing in _listings(document):
        if listing.wording.group in ("relation", "history") and listing.total <= size:
            facts.add(listing.wording.term, map(link_to, listing.documents(size)))
        else:
            long.append(listing)
    known = facts.links()
    found = []
    for listing in long:
        shown = listing.documents(size if len(long) == 1 else min(size, _PREVIEW))
        whole = len(shown) == listing.total
        if whole and listing.predicates == ["lrmer:R1"]:
            shown = [each for each in shown if link(each.path) not in known]
        if shown:
            total, more = (len(shown), "") if whole else (listing.total, link(document.path, list=listing.name))
            found.append(Section(listing.name, listing.heading, total, cards(shown, document), more))
    return found


def one_list(document: Document, name: str) -> tuple[Section, Pager] | None:
    """A page of one list; with no name, of every link to the document."""
    site = snapshot()
    counts = neighbours.link_counts(site, document)
    if not name:
        pages = pager(sum(counts.values()), document.path)
        links = neighbours.links_to(site, document, counts, pages.size, pages.offset)
        shown = neighbours.in_order(site, dict.fromkeys(source for _, source in links))
        return Section("links", gettext("Links to this page"), pages.total, cards(shown, document), ""), pages
    if name not in counts:
        return None
    listing = Listing(document, name, counts)
    pages = pager(listing.total, document.path, list=name)
    shown = listing.documents(pages.size, pages.offset)
    return Section(name, listing.heading, listing.total, cards(shown, document), ""), pages


class Parts(NamedTuple):
    years: dict[int, int]  # how many in each; 0 stands for no year
    year: int | None  # the one asked for
    by_year: dict[int, list[Card]]
    pager: Pager


def parts(host: Document) -> Parts | None:
    years = neighbours.part_years(snapshot(), host)
    if not years:
        return None
    year = whole_number("year")
    total = sum(years.values()) if year is None else years.get(year, 0)
    pages = pager(total, host.path, list=PART_OF, year="" if year is None else str(year))
    rows = neighbours.parts(snapshot(), host, year, pages.size, pages.offset)
    by_year: dict[int, list[Card]] = defaultdict(list)
    shown = neighbours.in_order(snapshot(), [document for _, document in rows])
    for (issued, _), card in zip(rows, cards(shown, host), strict=True):
        by_year[issued].append(card)
    return Parts(years, year, by_year, pages)
