"""Writing results, and reading them back as a table."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any, BinaryIO

import pyoxigraph as ox

from publisher.sparql.errors import QueryError
from publisher.sparql.formats import TABLES
from publisher.syntax import serialize
from unimarc.spreadsheet import Sheet

Results = ox.QuerySolutions | ox.QueryBoolean | Iterable[ox.Triple] | Iterable[ox.Quad]
Term = ox.NamedNode | ox.BlankNode | ox.Literal
_NUMBERS = tuple(f"http://www.w3.org/2001/XMLSchema#{name}" for name in ("integer", "decimal", "double"))


def write_results(results: Results, format: str, base: str, out: BinaryIO) -> None:
    if not isinstance(results, ox.QuerySolutions | ox.QueryBoolean):
        if format == "nt":
            ox.serialize(results, out, ox.RdfFormat.N_TRIPLES)
        else:
            lines = (ox.serialize(results, format=ox.RdfFormat.N_TRIPLES) or b"").splitlines(keepends=True)
            out.write(in_syntax(b"".join(sorted(set(lines))), format, base))
    elif format == "spreadsheet" and isinstance(results, ox.QuerySolutions):
        text = io.TextIOWrapper(out, "utf-8", newline="")
        sheet = Sheet(text, (variable.value for variable in results.variables))
        for solution in results:
            sheet.add(map(_cell, solution))
        text.detach()
    else:
        results.serialize(out, ox.QueryResultsFormat.from_media_type(TABLES[format].media_type))
        if isinstance(results, ox.QueryBoolean):
            out.write(b"\n")


def in_syntax(triples: bytes, format: str, base: str) -> bytes:
    try:
        return serialize(triples, format, base)
    except ValueError as error:
        raise QueryError(str(error), "format") from None


def _cell(term: object) -> object:
    if isinstance(term, ox.Literal) and term.datatype.value in _NUMBERS and term.value[:1] == "-":
        with suppress(InvalidOperation):
            return Decimal(term.value)  # a negative number is no formula
    return term.value if isinstance(term, ox.Literal | ox.NamedNode) else str(term or "")


def read_table(data: bytes, format: str) -> tuple[tuple[str, ...], Iterator[Sequence[Term | None]]]:
    """The columns and rows of a result in "tsv" or "nt". ASK has no columns, and one row if it holds."""
    rows: Iterator[Any]
    if format == "nt":
        quads = ox.parse(data, ox.RdfFormat.N_TRIPLES, lenient=True)
        rows = (tuple(quad.triple) for quad in quads)
        return ("subject", "predicate", "object"), rows
    results = ox.parse_query_results(data, ox.QueryResultsFormat.TSV)
    if isinstance(results, ox.QueryBoolean):
        return (), iter([()] if results else [])
    rows = map(tuple, results)
    return tuple(variable.value for variable in results.variables), rows
