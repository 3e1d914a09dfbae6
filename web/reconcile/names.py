"""Whether a query is an entity's name, and how near it comes if it is not."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

from publisher.catalogue import EACH
from publisher.search import SEPARATOR
from publisher.snapshot import Document, Snapshot

_YEARS = re.compile(r"\b[0-9]{3,4}\b").findall


class Names(NamedTuple):
    """As the search index holds them: folded, with dates, qualifiers and creators apart."""

    forms: list[str]  # the authorized one first
    context: str


def names_of(site: Snapshot, documents: Iterable[Document]) -> dict[int, Names]:
    rows = site.db.among(
        f"""SELECT document, name, variants, context FROM search_row CROSS JOIN search ON search.rowid = row
        WHERE document IN {EACH}""",
        [each.id for each in documents],
    )
    return {
        document: Names([name, *filter(None, variants.split(SEPARATOR))], context)
        for document, name, variants, context in rows
    }


def is_name(text: str, asked: list[str], names: Names, kind: str) -> bool:
    """A whole name of it, with nothing else but its dates, qualifiers or creators. `asked` is `text`, folded."""
    for form in names.forms:
        for spelling in _orders(form.split(), kind == "person" and "," not in text):
            rest = _without(asked, spelling)
            if rest is not None and _is_context(rest, names.context, kind):
                return True
    return False


def _orders(name: list[str], forename_first: bool) -> list[list[str]]:
    return [name[turn:] + name[:turn] for turn in range(len(name) if forename_first else 1)]


def _without(asked: list[str], name: list[str]) -> list[str] | None:
    """What is left of the query, if the name stands in it."""
    for start in range(len(asked) - len(name) + 1):
        if name and asked[start : start + len(name)] == name:
            return asked[:start] + asked[start + len(name) :]
    return None


def _is_context(rest: list[str], context: str, kind: str) -> bool:
    """Someone born in 1912 is not the namesake who died then."""
    years = _YEARS(" ".join(rest))
    return set(rest) <= set(context.split()) and (kind != "person" or years == _YEARS(context)[: len(years)])


def has_initials(text: str) -> bool:
    """A capital that stands alone. Scripts without capitals have whole words of one character."""
    return any(len(word) == 1 and word.isupper() for word in re.findall(r"[\w'’]+", text))


def nearness(asked: list[str], names: Names) -> float:
    """From 0 to 1, whatever the order of the words."""
    context = set(names.context.split())
    ratios = []
    for form in map(str.split, names.forms[:30]):
        wanted = " ".join(sorted(word for word in asked if word in form or word not in context))
        ratios.append(SequenceMatcher(None, wanted, " ".join(sorted(form))[:300]).ratio())
    return max(ratios)
