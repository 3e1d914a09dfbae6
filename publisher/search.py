"""The search index."""

from collections.abc import Iterable

from mapping.description import Description, Identity
from publisher.catalogue import Catalogue
from unimarc.text import fold

SCHEMA = """
CREATE VIRTUAL TABLE search USING fts5(label, variants);
CREATE TABLE identifier (identifier TEXT, document INTEGER, PRIMARY KEY (identifier, document)) WITHOUT ROWID;
CREATE INDEX identifier_document ON identifier (document);
"""

Entry = tuple[int, str, str, list[str]]


def entry(document: int, identity: Identity | None, description: Description | None) -> Entry:
    """What a document is found by. This runs in a worker."""
    label = fold(identity.label) if identity and identity.kind != "expression" else ""
    if not description:
        return document, label, "", []
    return document, label, fold(" ".join(description.variants)), description.identifiers


def forget(db: Catalogue, documents: str) -> None:
    """Remove the documents that a query selects."""
    db.execute(f"DELETE FROM search WHERE rowid IN ({documents})")
    db.execute(f"DELETE FROM identifier WHERE document IN ({documents})")


def add(db: Catalogue, entries: Iterable[Entry]) -> None:
    entries = sorted(entries)
    db.executemany(
        "INSERT INTO search (rowid, label, variants) VALUES (?, ?, ?)", [each[:3] for each in entries if each[1]]
    )
    db.executemany(
        "INSERT OR IGNORE INTO identifier VALUES (?, ?)", [(n, each[0]) for each in entries for n in each[3]]
    )
