"""The indexes that the web site finds documents by. They are written in every load; `publisher.finding` reads them."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from mapping.description import Description, Identity
from mapping.terms import NODE
from publisher.catalogue import Catalogue
from unimarc.text import fold

# A row's number holds the length of its name and its kind, above the document's id. FTS5 gives rows in that order,
# so the closest matches of even the commonest word come first, with nothing to sort.
SCHEMA = """
CREATE VIRTUAL TABLE search USING fts5(name, variants, context, tokenize = ascii, columnsize = 0);
CREATE TABLE search_row (document INTEGER PRIMARY KEY, row INTEGER NOT NULL, year INTEGER);
CREATE TABLE identifier (identifier TEXT, document INTEGER, PRIMARY KEY (identifier, document)) WITHOUT ROWID;
CREATE INDEX identifier_document ON identifier (document);
CREATE TABLE part (
    host INTEGER, year INTEGER, issue INTEGER, page INTEGER, document INTEGER,
    PRIMARY KEY (host, year, issue, page, document)
) WITHOUT ROWID;
CREATE INDEX part_document ON part (document);
"""
KINDS = ("person", "body", "family", "concept", "place", "work", "manifestation")
KIND_SHIFT = 40
_LENGTH_SHIFT = 44
SEPARATOR = " | "  # between variants
PART_OF = "lrmer:R26i"

_CREATOR = re.compile(f"/R5> {NODE}([0-9]+)").findall
_TITLE = re.compile(r'/P10223> "([^"\\]+)').search
_YEAR = re.compile('/P30011> "([0-9]{4})').search
_YEAR_OF_ISSUE = re.compile('/datePublished> "([0-9]{4})').search
_ISSUE = re.compile('/(?:issueNumber|P30014)> "[^"0-9]*([0-9]{1,9})').search
_PAGE = re.compile('/pageStart> "([0-9]{1,9})').search
_QUALIFIER = re.compile(r" \([^()]*\)")
_UNSPACED = re.compile("[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]")


class Entry(NamedTuple):
    row: int  # 0 if it isn't searched for
    name: str
    variants: str
    context: str  # what narrows a search but names something else: dates, qualifiers, creators
    document: int
    year: int | None = None
    identifiers: Sequence[str] = ()
    parts: Sequence[tuple[int, int, int, int, int]] = ()


def spaced(folded: str) -> str:
    """Scripts that are written without spaces are indexed a character at a time."""
    return folded if folded.isascii() else " ".join(_UNSPACED.sub(r" \g<0> ", folded).split())


def words(text: str) -> str:
    return spaced(fold(text))


def kind_token(kind: str) -> str:
    """A word that folded text never holds, by which FTS5 can skip to the rows of one kind."""
    return f"§{KINDS.index(kind)}"


def entry(
    document: int,
    identity: Identity | None,
    description: Description | None,
    members: Iterable[tuple[Description, str]],
    links: Iterable[tuple[int, str]],
) -> Entry:
    """What a document is found by. A work's `members` are the records and slots in it. This runs in a worker."""
    identifiers = description.identifiers if description else ()
    if not identity or identity.kind not in KINDS:
        return Entry(0, "", "", "", document, None, identifiers)
    name, context = _name_and_context(identity, description)
    variants = set(description.variants if description else ())
    year, parts = None, []
    if description and identity.kind == "manifestation":
        context |= _creators(description, None)
        statements = description.statements
        year = _number(_YEAR(statements)) or None
        for host, predicate in links:
            if predicate == PART_OF:
                issued = _number(_YEAR_OF_ISSUE(statements)) or year or 0
                parts.append((host, issued, _number(_ISSUE(statements)), _number(_PAGE(statements)), document))
    for member, slot in members:
        context |= _creators(member, slot)
        if len(member.claims) == 1 and member.identity:
            variants.add(member.identity.label)
    variants.discard(identity.label)
    # A person is looked for by the entry element alone as often as by the whole name.
    length = 1 if identity.kind == "person" and "," in identity.label else name.count(" ") + 1
    row = min(length, 63) << _LENGTH_SHIFT | KINDS.index(identity.kind) << KIND_SHIFT | document
    others = SEPARATOR.join(sorted({words(_QUALIFIER.sub("", each)) for each in variants} - {name}))
    return Entry(
        row, name, others, " ".join([*sorted(context), kind_token(identity.kind)]), document, year, identifiers, parts
    )


def _name_and_context(identity: Identity, description: Description | None) -> tuple[str, set[str]]:
    """The heading of a work record may start with its creator."""
    label, creator = identity.label, ""
    title = _TITLE(description.statements) if description and identity.kind == "work" else None
    if title and (start := label.find(f". {title[1]}")) > 0:
        creator, label = label[:start], label[start + 2 :]
    if identity.kind == "manifestation" or not (creator or "(" in label):
        return words(label), set()
    return words(_QUALIFIER.sub("", label)), {words(" ".join([creator, *_QUALIFIER.findall(label)]))}


def _creators(description: Description, slot: str | None) -> set[str]:
    return {
        _creator_words(description.references[int(position)].identity.label)
        for claim in description.claims
        if slot in (None, claim.slot)
        for position in _CREATOR(claim.work)
    }


@lru_cache(maxsize=4096)
def _creator_words(label: str) -> str:
    return words(label.partition(" (")[0])


def _number(found: re.Match[str] | None) -> int:
    return int(found[1]) if found else 0


def forget(db: Catalogue, documents: str) -> None:
    """Remove the documents that a query selects."""
    db.execute(f"DELETE FROM search WHERE rowid IN (SELECT row FROM search_row WHERE document IN ({documents}))")
    for table in ("search_row", "identifier", "part"):
        db.execute(f"DELETE FROM {table} WHERE document IN ({documents})")


def add(db: Catalogue, entries: Sequence[Entry]) -> None:
    searched = sorted(each for each in entries if each.row)
    db.executemany(
        "INSERT INTO search (rowid, name, variants, context) VALUES (?, ?, ?, ?)", [each[:4] for each in searched]
    )
    db.executemany(
        "INSERT INTO search_row VALUES (?, ?, ?)", [(each.document, each.row, each.year) for each in searched]
    )
    db.executemany(
        "INSERT OR IGNORE INTO identifier VALUES (?, ?)",
        [(identifier, each.document) for each in entries for identifier in each.identifiers],
    )
    db.executemany("INSERT INTO part VALUES (?, ?, ?, ?, ?)", [part for each in searched for part in each.parts])
