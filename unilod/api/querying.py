"""Asking a site a SPARQL query."""

from contextlib import closing
from dataclasses import dataclass
from io import BytesIO
from math import inf
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from unilod.api.arguments import Location


@dataclass(frozen=True)
class QueryResult:
    """The whole answer to a query. Each value is the text of a literal or an IRI; an unbound one is None.

    SELECT fills `columns` and `rows`. So do CONSTRUCT and DESCRIBE, with subject, predicate and object. ASK has no
    columns, and one empty row if it holds. So a result is true if it has rows.
    """

    columns: tuple[str, ...]
    rows: list[tuple[str | None, ...]]

    def __bool__(self) -> bool:
        return bool(self.rows)


def query(site: Location, sparql: str, *, timeout: float | None = None) -> QueryResult:
    """Run a query on a site's current release, with the usual prefixes declared. Updates and SERVICE are refused."""
    from publisher.sparql.results import read_table

    out = BytesIO()
    format = _answer(site, sparql, out, ("tsv", "nt"), timeout)
    columns, rows = read_table(out.getvalue(), format)
    return QueryResult(columns, [tuple(None if term is None else term.value for term in row) for row in rows])


def write_query(
    site: Location, sparql: str, out: Location | BinaryIO, *, format: str | None = None, timeout: float | None = None
) -> None:
    """As `query`, but the result is written as it comes, whatever its size, and keeps languages and datatypes.

    `format` is csv, tsv, json, xml or spreadsheet; for a graph it is ttl, nt, rdf or jsonld. By default it follows
    the suffix of `out`, or else is the first of those.
    """
    from publisher.files import whole_file

    if isinstance(out, str | PathLike):
        format = format or Path(out).suffix[1:]
        with whole_file(Path(out)) as file:
            write_query(site, sparql, file, format=format, timeout=timeout)
    else:
        _answer(site, sparql, out, (format or "csv", format or "ttl"), timeout)


def _answer(site: Location, sparql: str, out: BinaryIO, formats: tuple[str, str], timeout: float | None) -> str:
    """Writes a table in the first of the formats or a graph in the second, and returns the one that it used."""
    from publisher.site import reading
    from publisher.sparql.answering import answer
    from publisher.sparql.formats import GRAPHS, format_named, formats_of
    from publisher.sparql.guard import checked
    from publisher.sparql.pool import Limits, Worker

    with reading(Path(site)) as snapshot, closing(Worker()) as worker:
        found = checked(sparql, snapshot.base, snapshot.settings.sparql)
        format = format_named(formats[formats_of(found.form) is GRAPHS], found.form)
        answer(snapshot, found, format, out, worker, Limits(inf if timeout is None else timeout))
    return format
