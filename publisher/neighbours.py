"""What leads to a document: links read backwards, the editions of a work, and the parts of a host."""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import NamedTuple

import msgspec

from publisher.catalogue import EACH, as_json
from publisher.snapshot import Document, Snapshot
from unimarc.text import fold

SORTED_UP_TO = 2000
"""A longer list is left in the catalogue's order, which the index gives with no sorting."""

_RENOWN_UP_TO = 250
_SAMPLE = 2000


class Edition(NamedTuple):
    expression: int
    manifestation: int | None  # None for an expression record with no edition
    year: int | None


def in_order(site: Snapshot, ids: Collection[int]) -> list[Document]:
    found = {document.id: document for document in site.by_ids(ids)}
    return [found[each] for each in ids]


def is_linked_to(site: Snapshot, document: Document) -> bool:
    return bool(site.db.one("SELECT 1 FROM link WHERE target = ?", document.id))


def link_counts(site: Snapshot, document: Document) -> dict[str, int]:
    """How many documents link to this one, by the prefixed name of the predicate."""
    return dict(site.db.execute("SELECT predicate, count(*) FROM link WHERE target = ? GROUP BY 1", (document.id,)))


def links_to(
    site: Snapshot, document: Document, predicates: Iterable[str], limit: int, offset: int
) -> list[tuple[str, int]]:
    """The predicate and source of each link, in the order of the index."""
    return site.db.among(
        f"""SELECT predicate, source FROM link WHERE predicate IN {EACH} AND target = ?
        ORDER BY predicate, source LIMIT ? OFFSET ?""",
        predicates,
        document.id,
        limit,
        offset,
    ).fetchall()


def sources_by_label(
    site: Snapshot, document: Document, predicates: Iterable[str], unless: Iterable[str] = ()
) -> list[int]:
    """All of a list of up to `SORTED_UP_TO`, but for the sources that also link by one of the predicates `unless`."""
    rows = site.db.among(
        f"""SELECT DISTINCT id, label, key FROM link CROSS JOIN document ON id = source
        WHERE predicate IN {EACH} AND target = ? AND NOT EXISTS (
            SELECT 1 FROM link AS other
            WHERE other.target = link.target AND other.predicate IN {EACH} AND other.source = link.source)""",
        predicates,
        document.id,
        as_json(list(unless)),
    )
    return [row[0] for row in sorted(rows, key=lambda row: (fold(row[1]), row[2]))]


def editions(site: Snapshot, document: Document) -> list[Edition]:
    """The expressions of a work, or an expression itself, each with its manifestations."""
    column = "work" if document.kind == "work" else "expression"
    rows = site.db.execute(
        f"""SELECT DISTINCT expression, nullif(record, expression), year
        FROM placement LEFT JOIN search_row ON document = record WHERE {column} = ? AND expression IS NOT NULL""",
        (document.id,),
    )
    return list(map(Edition._make, rows))


def edition_spans(site: Snapshot, works: Iterable[int]) -> dict[int, tuple[int, int | None, int | None]]:
    """For each work, how many editions it has, and the years of the first and the last."""
    rows = site.db.among(
        f"""SELECT work, count(DISTINCT record), min(year), max(year) FROM placement
        CROSS JOIN search_row ON document = record WHERE work IN {EACH} AND record != expression GROUP BY work""",
        works,
    )
    return {row[0]: row[1:] for row in rows}


def works_of(site: Snapshot, document: Document) -> list[Document]:
    """The works that a manifestation embodies, or the one that an expression realizes."""
    column = "record" if document.kind == "manifestation" else "expression"
    rows = site.db.execute(f"SELECT DISTINCT work FROM placement WHERE {column} = ?", (document.id,))
    return site.by_ids(row[0] for row in rows)


def part_years(site: Snapshot, host: Document) -> dict[int, int]:
    """How many parts a serial, series or book has from each year. 0 stands for no year."""
    return dict(site.db.execute("SELECT year, count(*) FROM part WHERE host = ? GROUP BY year", (host.id,)))


def parts(site: Snapshot, host: Document, year: int | None, limit: int, offset: int) -> list[tuple[int, int]]:
    """The year and id of each part, of one year or of all, by issue and page."""
    return site.db.execute(
        f"""SELECT year, document FROM part WHERE host = :host {"" if year is None else "AND year = :year"}
        ORDER BY year, issue, page, document LIMIT :limit OFFSET :offset""",
        {"host": host.id, "year": year, "limit": limit, "offset": offset},
    ).fetchall()


def renown(site: Snapshot, ids: Iterable[int]) -> dict[int, int]:
    """How many links and editions each document has, counted up to a bound."""
    rows = site.db.among(
        f"""SELECT value,
            (SELECT count(*) FROM (SELECT 1 FROM link WHERE target = value LIMIT {_RENOWN_UP_TO}))
            + 2 * (SELECT count(*) FROM (SELECT 1 FROM placement WHERE work = value LIMIT {_RENOWN_UP_TO}))
        FROM {EACH}""",
        ids,
    )
    return dict(rows)


def prominent(site: Snapshot, most: int) -> list[Document]:
    """The creators, subjects and works that are met most often in an even sample of the records, in that order."""
    last = site.db.one("SELECT max(id) FROM record") or 0
    sample = range(1, last + 1, last // _SAMPLE + 1)
    works = [row[0] for row in site.db.among(f"SELECT work FROM placement WHERE record IN {EACH}", sample)]
    met = Counter(works)
    for (links,) in site.db.among(f"SELECT links FROM document_links WHERE document IN {EACH}", {*works, *sample}):
        met.update({target for target, _ in msgspec.json.decode(links)})
    return in_order(site, [document for document, _ in met.most_common(most)])
