"""Answering a checked query from a release."""

from collections.abc import Iterator
from io import BytesIO
from itertools import takewhile
from typing import BinaryIO

from publisher.files import STORE
from publisher.snapshot import Snapshot
from publisher.sparql.guard import Query
from publisher.sparql.jobs import Conversion, Dataset, Job, Remote
from publisher.sparql.options import graph_named
from publisher.sparql.pool import Limits, Worker
from publisher.sparql.tokens import Token


def answer(
    site: Snapshot,
    query: Query,
    format: str,
    out: BinaryIO,
    worker: Worker,
    limits: Limits,
    dataset: Dataset | None = None,
) -> None:
    """If this raises, what it has written is not the whole result."""
    options = site.settings.sparql
    remote = options.remote_url and Remote(options.remote_url, graph_named(options.remote_graph, site.base))
    store = remote or str(site.folder.resolve() / STORE)
    if query.form != "DESCRIBE":
        worker.run(Job(query, dataset, store, format, site.base), limits, out.write)
        return
    named, selection = _as_selection(query)
    selected = BytesIO()
    worker.run(Job(selection, dataset, store, "tsv", site.base), limits, selected.write)
    triples = b"".join(_documents(site, _iris(named, selected), limits))
    worker.run(Conversion(triples, format, site.base), limits, out.write)


def _as_selection(query: Query) -> tuple[list[str], Query]:
    """The IRIs that a DESCRIBE names, and a SELECT for those that it finds."""
    first, *rest = query.tokens
    star = rest[:1] if rest and rest[0].text == "*" else []
    targets = star or list(takewhile(lambda token: token.kind in ("iri", "variable"), rest))
    if not targets:
        raise query.fault_at(1)
    rest = rest[len(targets) :]
    graphs = list(takewhile(lambda token: token.kind == "iri" or token.keyword in ("FROM", "NAMED"), rest))
    rest = rest[len(graphs) :]

    def added(kind: str, *texts: str) -> list[Token]:
        return [Token(kind, text, first.offset) for text in texts]

    variables = {token.text[1:]: token for token in targets if token.kind != "iri"}
    projection = list(variables.values()) or added("variable", "?_nothing")
    pattern = [] if rest and (rest[0].keyword == "WHERE" or rest[0].text == "{") else added("mark", "{", "}")
    selection = [*added("word", "SELECT"), *projection, *graphs, *pattern, *rest]
    return [token.text[1:-1] for token in targets if token.kind == "iri"], query._replace(tokens=selection)


def _iris(named: list[str], selected: BytesIO) -> Iterator[str]:
    yield from named
    selected.seek(0)
    for row in selected:
        yield from (cell[1:-1] for cell in row.decode().rstrip("\n").split("\t") if cell.startswith("<"))


def _documents(site: Snapshot, iris: Iterator[str], limits: Limits) -> Iterator[bytes]:
    seen, size = set(), 0
    for iri in iris:
        found = site.by_uri(iri)
        document = site.destination(found) if found else None
        if document and document.state == "live" and document.id not in seen:
            seen.add(document.id)
            triples = site.triples(document)
            size += len(triples)
            yield triples
        limits.check(result=size)
