"""Finding documents by words and by identifiers. No search reads more than a bounded number of matches."""

import re
from collections.abc import Collection, Iterator
from math import log2
from typing import NamedTuple

from mapping.bibliographic.schemes import EAN, ISBN, ISMN, ISSN
from mapping.description import Identity, Reference
from mapping.identifiers import identifier
from mapping.linking.names import OWN, number_names, record_names
from publisher.catalogue import EACH
from publisher.neighbours import in_order, renown
from publisher.search import KIND_SHIFT, KINDS, SEPARATOR, kind_token, spaced, words
from publisher.snapshot import Document, Snapshot
from unimarc.keys import tilde_encode
from unimarc.text import fold

LONGEST_TEXT = 300
MOST_RESULTS = 1000
_RANKED = 150  # of the matches in names, and of those anywhere; the rest follow by the length of their names
_SHORTEST_PREFIX = 3  # a shorter one would read much of the index
_AHEAD_OF_A_SHORT_NUMBER = 5
_MOST_SHARING = 100  # documents with one identifier
_ID = (1 << KIND_SHIFT) - 1
_KIND_WEIGHTS = {"person": 2.0, "body": 1.5, "family": 1.5, "work": 2.0, "concept": 1.0, "place": 1.5}


class Results(NamedTuple):
    documents: list[Document]
    total: int
    more: bool  # there are further matches, beyond the `total` that can be paged through


def find(site: Snapshot, text: str, kinds: Collection[str] = (), limit: int = 20, offset: int = 0) -> Results:
    """The documents that have the text as an identifier, then those with all its words, best first.

    Words in double quotes are a phrase. If nothing has the words, the last one is taken as the start of a word.
    """
    text = text[:LONGEST_TEXT]
    identified = [each.id for each in resolve(site, text) if each.state == "live" and (not kinds or each.kind in kinds)]
    matches = _matches(site, text, kinds, prefix=False) or _matches(site, text, kinds, prefix=True)
    # 1984 is more likely a title than a record's number.
    ahead = _AHEAD_OF_A_SHORT_NUMBER if text.isdigit() and len(text) <= 4 else 0
    ids = list(dict.fromkeys(matches[:ahead] + identified + matches))
    kept = ids[:MOST_RESULTS]
    return Results(in_order(site, kept[offset : offset + limit]), len(kept), len(ids) > len(kept))


def suggest(site: Snapshot, text: str, kinds: Collection[str] = (), limit: int = 8) -> list[Document]:
    """The best matches for text whose last word is still being typed."""
    return in_order(site, _matches(site, text[:LONGEST_TEXT], kinds, prefix=True, rest=_RANKED)[:limit])


def _matches(site: Snapshot, text: str, kinds: Collection[str], prefix: bool, rest: int = MOST_RESULTS) -> list[int]:
    query = _query(text, prefix)
    if not query:
        return []
    anywhere = _rows(site, query, kinds, rest + 1)
    if len(anywhere) <= _RANKED:
        return _ranked(site, anywhere, words(text))
    best = {*anywhere[:_RANKED], *_rows(site, f"{{name variants}}: ({query})", kinds, _RANKED)}
    return _ranked(site, best, words(text)) + [row & _ID for row in anywhere if row not in best]


def _query(text: str, prefix: bool) -> str:
    """Folding leaves only letters and digits, so nothing that a user types is FTS5 syntax."""
    phrases: list[str] = []
    for place, stretch in enumerate(map(fold, text.split('"'))):
        phrases += filter(None, map(spaced, [stretch] if place % 2 else stretch.split()))
    terms = [f'"{phrase}"' for phrase in phrases]
    if prefix and phrases:
        if len(phrases[-1]) >= _SHORTEST_PREFIX:
            terms[-1] += "*"
        elif len(phrases) > 1:
            terms.pop()  # ranking still prefers the names that go on this way
    return " ".join(dict.fromkeys(terms))


def _rows(site: Snapshot, query: str, kinds: Collection[str], limit: int) -> list[int]:
    if kinds:
        tokens = " OR ".join(kind_token(kind) for kind in kinds if kind in KINDS)
        if not tokens:
            return []
        query = f"({query}) AND ({tokens})"
    rows = site.db.execute("SELECT rowid FROM search WHERE search MATCH ? ORDER BY rowid LIMIT ?", (query, limit))
    return [row for (row,) in rows]


def _ranked(site: Snapshot, rows: Collection[int], wanted: str) -> list[int]:
    """By how closely a name fits, by kind, and by how much of the catalogue leads to it."""
    known = renown(site, [row & _ID for row in rows])
    scored = []
    for row, name, variants, context in site.db.among(
        f"SELECT rowid, name, variants, context FROM search WHERE rowid IN {EACH}", rows
    ):
        kind = KINDS[row >> KIND_SHIFT & 15]
        fits = [_fit(wanted, name, context, kind)]
        fits += [0.85 * _fit(wanted, variant, context, kind) for variant in variants.split(SEPARATOR) if variant]
        score = 10 * max(fits) + _KIND_WEIGHTS.get(kind, 0) + 0.5 * log2(1 + known[row & _ID])
        scored.append((-score, name, row & _ID))
    return [document for _, _, document in sorted(scored)]


def _fit(wanted: str, name: str, context: str, kind: str) -> float:
    """From 0 to 1: how much of the name was asked for, and how much of what was asked for is the name."""
    asked, has = wanted.split(), name.split()
    if not has:
        return 0
    if sorted(has) == sorted(asked) or (kind == "person" and has[: len(asked)] == asked):
        return 1
    shared = sum(word in asked or 0.9 * word.startswith(asked[-1]) for word in has)
    explained = sum(word in has or word in context.split() for word in asked[:-1]) + 1
    return 0.8 * shared / len(has) * explained / len(asked) + 0.15 * name.startswith(wanted)


def resolve(site: Snapshot, text: str) -> list[Document]:
    """The documents with an identifier: one of the site's URIs, a 001, a 003 or a standard number.

    Moves are followed, so each is live or gone.
    """
    text = text.strip()
    if not text or not text.isprintable():
        return []
    if found := site.by_uri(text) or site.at(text):
        return [site.destination(found)]
    documents = _by_own_number(site, text) + _by_standard_number(site, text) or _by_other_number(site, text)
    ends = {site.destination(each) for each in documents if each.state != "unpublished"}
    return sorted((each for each in ends if each.state == "live"), key=lambda each: each.key) or sorted(ends)


def _named(site: Snapshot, names: list[str]) -> list[Document]:
    rows = site.db.among(f"SELECT record FROM name WHERE name IN {EACH} LIMIT {_MOST_SHARING}", names)
    return site.by_ids(row[0] for row in rows)


def _by_own_number(site: Snapshot, number: str) -> list[Document]:
    """Stubs and withdrawn records have no names, only keys."""
    keyed = [site.at(f"{segment}/{tilde_encode(number)}") for segment in ("auth", "bib")]
    return [*filter(None, keyed), *_named(site, [f"{series}{OWN}{number}" for series in "ab"])]


def _by_standard_number(site: Snapshot, text: str) -> list[Document]:
    rows = site.db.among(
        f"SELECT document FROM identifier WHERE identifier IN {EACH} LIMIT {_MOST_SHARING}", _readings(text)
    )
    return site.by_ids(row[0] for row in rows)


def _readings(text: str) -> Iterator[str]:
    """What the text may be, as the `identifier` table spells it."""
    yield text
    for name in ("isni", "orcid", "wikidata"):
        if found := identifier(text, name):
            yield str(found)
    number = re.sub(r"(?i)^(?:urn:)?(?:is[bsm]n|ean)[ :]*", "", text)
    for scheme in (ISBN, ISSN, ISMN, EAN):
        if scheme.shape.fullmatch(number) and (normal := scheme.checked(number)):
            yield f"{scheme.name.lower()}:{normal}"
    if doi := re.fullmatch(r"(?:https?://(?:dx\.)?doi\.org/|doi[ :]*)?(10\..+)", text.lower()):
        yield f"doi:{doi[1]}"
    if code := re.fullmatch(r"(?i)(isrc|iswc|isan|istc|upc)[ :]*(.+)", text):
        yield f"{code[1].lower()}:{re.sub('[ .:-]', '', code[2].upper())}"


def _by_other_number(site: Snapshot, number: str) -> list[Document]:
    """By a 003, 033 or 035. Links use those that the settings close too, so each is checked on the public record."""
    references = Reference(Identity("person")), Reference(Identity("manifestation"))
    names = [each.name for reference in references for each in number_names(reference, number)]
    return [
        document
        for document in _named(site, names)
        if (record := site.public_record(document)) and set(names) & set(record_names(record, None))
    ]
