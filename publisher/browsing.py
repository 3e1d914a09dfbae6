"""The alphabetical index of headings. Loads keep it in step with the documents, and it is read by key."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from mapping.authority.entries import name_of
from mapping.description import Description, Identity
from publisher.catalogue import Catalogue
from unimarc.garr.index import AUTHORIZED, Posting

SCHEMA = """
CREATE TABLE posting (key, heading, kind, role, target, relation, instruction, document INTEGER NOT NULL);
CREATE INDEX posting_key ON posting (key, role, target);
CREATE INDEX posting_kind ON posting (kind, key);
CREATE INDEX posting_document ON posting (document);
"""
KINDS = ("person", "body", "family", "work", "concept", "place")
_FIRST_UNLETTERED = 0x590  # past Latin, Greek, Cyrillic and Armenian, one initial stands for a whole script
_FIRST_IDEOGRAPH = 0x3400
_FIRST_HANGUL = 0xAC00

Row = tuple[Any, ...]


class Filed(NamedTuple):
    posting: Posting
    document: int


def rows(document: int, identity: Identity | None, description: Description | None) -> list[Row]:
    """An agent, subject or place with no record is listed too, by the heading that other records give it."""
    if description:
        return [(*posting, document) for posting in description.postings]
    if not identity or not identity.heading or identity.kind not in KINDS or identity.kind == "work":
        return []
    name = name_of(identity)
    return [(*Posting(name.key, name.text, name.kind, AUTHORIZED), document)]


def add(db: Catalogue, added: Sequence[Row]) -> None:
    db.executemany("INSERT INTO posting VALUES (?, ?, ?, ?, ?, ?, ?, ?)", sorted(added))


def forget(db: Catalogue, documents: str) -> None:
    """Remove the documents that a query selects."""
    db.execute(f"DELETE FROM posting WHERE document IN ({documents})")


def keys_from(db: Catalogue, start: str, kind: str, count: int) -> list[str]:
    first = _step(db, kind, ">=")(start)
    return [first, *_walk(_step(db, kind, ">"), first, count - 1)] if first else []


def keys_before(db: Catalogue, start: str, kind: str, count: int) -> list[str]:
    """The nearest first."""
    return list(_walk(_step(db, kind, "<"), start, count))


def _step(db: Catalogue, kind: str, comparison: str) -> Callable[[str], str | None]:
    """One seek for each key, so that a heading with 100,000 references costs no more than any other."""
    nearest = "max" if comparison == "<" else "min"
    query = f"SELECT {nearest}(key) FROM posting WHERE key {comparison} ?{' AND kind = ?' if kind else ''}"
    return lambda key: db.one(query, key, *filter(None, [kind]))


def _walk(step: Callable[[str], str | None], key: str, count: int) -> Iterator[str]:
    for _ in range(count):
        if not (key := step(key) or ""):
            return
        yield key


def initials(db: Catalogue, kind: str) -> list[str]:
    """The letters that headings start with."""
    found, step, point = [], _step(db, kind, ">="), ord("a")
    while point <= _FIRST_HANGUL and (key := step(chr(point))):
        point = ord(key[0])
        if key[0].isalpha():
            found.append(key[0])
        if point >= _FIRST_IDEOGRAPH:
            point = max(point + 1, _FIRST_HANGUL)
        else:
            point = (point | 0x7F if point >= _FIRST_UNLETTERED else point) + 1
    return found


def kinds(db: Catalogue) -> list[str]:
    return [kind for kind in KINDS if db.one("SELECT 1 FROM posting WHERE kind = ?", kind)]


def under(db: Catalogue, key: str, kind: str, limit: int, offset: int = 0) -> list[Filed]:
    found = db.execute(
        """SELECT * FROM posting INDEXED BY posting_key WHERE key = ? AND ? IN (kind, '')
        ORDER BY role, target LIMIT ? OFFSET ?""",
        (key, kind, limit, offset),
    )
    return list(map(_filed, found))


def count_under(db: Catalogue, key: str, kind: str) -> int:
    condition = "key = ? AND kind = ?" if kind else "key = ?"
    return int(db.one(f"SELECT count(*) FROM posting WHERE {condition}", key, *filter(None, [kind])))


def whole(db: Catalogue) -> Iterator[Iterable[Filed]]:
    """What is filed under each key, in order."""
    found = map(_filed, db.execute("SELECT * FROM posting ORDER BY key"))
    return (group for _, group in groupby(found, lambda each: each.posting.key))


def _filed(row: Row) -> Filed:
    return Filed(Posting(*row[:-1]), row[-1])
