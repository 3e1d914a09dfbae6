"""The query page: an editor, the start of a result as a table, examples, and the names of the terms."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import pyoxigraph as ox
from flask import Response, current_app, render_template
from werkzeug.datastructures import MultiDict

from mapping.terms import prefixes
from publisher.sparql.errors import QueryError
from publisher.sparql.results import Term, read_table
from publisher.vocabulary import labels
from web.context import link_to_uri, snapshot
from web.query_examples import ABOUT_ONE_ENTITY, Example, examples

CELLS_SHOWN = 3000
LONGEST_CELL = 2000
FIRST_QUERY = "SELECT ?work ?title WHERE {\n  ?work a lrmer:E2 ;\n        rdfs:label ?title .\n}\nLIMIT 20\n"


class Cell(NamedTuple):
    text: str = ""
    link: str | None = None
    note: str = ""  # a term's name, or a language


class Table(NamedTuple):
    columns: Sequence[str]
    rows: list[list[Cell]]
    total: int
    form: str


def query_page(given: MultiDict[str, str], *, table: Table | None = None, error: QueryError | None = None) -> Response:
    offered = _examples()
    page = render_template(
        "sparql.html",
        query=given.get("query", FIRST_QUERY),
        graphs=[(name, iri) for name, iri in given.items(multi=True) if name.endswith("-graph-uri") and iri],
        table=table,
        error=error,
        entity_examples=[each for each in offered if each.name in ABOUT_ONE_ENTITY],
        catalogue_examples=[each for each in offered if each.name not in ABOUT_ONE_ENTITY],
        terms=sorted(labels().items(), key=lambda term: re.sub(r"\d+", lambda digits: digits[0].zfill(6), term[0])),
        prefixes=prefixes(snapshot().base),
    )
    return Response(page)


def _examples() -> list[Example]:
    site = snapshot()
    release, found = current_app.extensions.get("unilod.examples", (None, []))
    if release != site.number:
        found = examples(site)
        current_app.extensions["unilod.examples"] = site.number, found
    return list(found)


def result_table(data: bytes, format: str, form: str) -> Table:
    """The start of a result that is in "tsv" or "nt"."""
    columns, rows = read_table(data, format)
    names = {namespace: prefix for prefix, namespace in prefixes(snapshot().base).items()}
    shown = [[_cell(term, names) for term in row] for row in islice(rows, CELLS_SHOWN // max(len(columns), 3))]
    return Table(columns, shown, data.count(b"\n") - (format == "tsv"), form)


def _cell(term: Term | None, names: dict[str, str]) -> Cell:
    if term is None:
        return Cell()
    if isinstance(term, ox.BlankNode):
        return Cell(str(term))
    text = term.value if len(term.value) <= LONGEST_CELL else term.value[:LONGEST_CELL] + " […]"
    if isinstance(term, ox.Literal):
        return Cell(text, note=f"@{term.language}" if term.language else "")
    start = max(text.rfind("/"), text.rfind("#")) + 1
    if prefix := names.get(text[:start]):
        name = f"{prefix}:{text[start:]}"
        label = labels().get(name, "")
        return Cell(name, link_to_uri(term.value), "" if label == text[start:] else label)
    return Cell(text.removeprefix(snapshot().base) or text, link_to_uri(term.value))
