"""Passing a checked query on to a remote store, of which it may see the site's graph only."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import pairwise
from tempfile import TemporaryFile

import httpx
import pyoxigraph as ox

from mapping.terms import PREFIXES
from publisher.http import client
from publisher.sparql.errors import QueryError, fault
from publisher.sparql.guard import Query, spelled
from publisher.sparql.jobs import Dataset, Remote
from publisher.sparql.results import Results

NO_GRAPH = "urn:unilod:no-graph"
# Virtuoso answers 200 with part of a result, and says so only in these.
_CUT_SHORT = ("X-SPARQL-MaxRows", "X-SQL-State")


@cache
def _client() -> httpx.Client:
    return client("UNILOD_QUERY", timeout=httpx.Timeout(None, connect=10))  # the parent process keeps the time


@contextmanager
def remote_results(remote: Remote, query: Query, dataset: Dataset | None) -> Iterator[Results]:
    _refuse_extensions(query)
    is_graph = query.form == "CONSTRUCT"
    names_graphs = dataset or any(token.keyword == "FROM" for token in query.tokens)
    graph = NO_GRAPH if names_graphs else remote.graph
    form = {"query": _confined(query)} | ({"default-graph-uri": graph} if graph else {})
    accept = "text/turtle" if is_graph else "application/sparql-results+json"
    with TemporaryFile() as body:
        try:
            with _client().stream("POST", remote.url, data=form, headers={"Accept": accept}) as response:
                _check(response)
                body.writelines(response.iter_bytes())
            body.seek(0)
            if is_graph:
                yield ox.parse(body, ox.RdfFormat.TURTLE)
            else:
                yield _as_asked(ox.parse_query_results(body, ox.QueryResultsFormat.JSON), query)
        except httpx.HTTPError:
            raise QueryError("The remote store can't be reached, or broke off its answer.", "store") from None
        except SyntaxError:
            raise QueryError("The remote store's answer is incomplete, or is not a SPARQL result.", "store") from None


def _refuse_extensions(query: Query) -> None:
    """A store's own functions may do anything. An IRI before a bracket is one, as our graph has no lists."""
    for token, following in pairwise(query.tokens):
        if token.kind == "iri" and following.text == "(" and not token.text.startswith(f"<{PREFIXES['xsd']}"):
            raise fault(query.text, token.offset, "only SPARQL's own functions can be called.")


def _as_asked(results: ox.QuerySolutions | ox.QueryBoolean, query: Query) -> Results:
    """Virtuoso 7.2 answers ASK with a table, which has a row if it holds."""
    if query.form == "ASK" and isinstance(results, ox.QuerySolutions):
        return ox.parse_query_results("true" if list(results) else "false", ox.QueryResultsFormat.TSV)
    return results


def _confined(query: Query) -> str:
    """The site has no named graphs, so the query must find none, whatever else the store holds."""
    words, before = [f"BASE <{query.base}>"], ""
    for token in query.tokens:
        if before == "GRAPH":
            words.append(f"<{NO_GRAPH}>")
        elif not {before, token.keyword} & {"FROM", "NAMED"}:
            words.append(token.text)
        before = token.keyword
    return spelled(words, " ")


def _check(response: httpx.Response) -> None:
    if response.status_code != 200:
        # Its own words stay here, as they may tell how it is set up.
        raise QueryError(f"The remote store refused the query, with status {response.status_code}.", "store")
    if any(name in response.headers for name in _CUT_SHORT):
        raise QueryError("The remote store cut the result short at a limit of its own. Add a LIMIT.", "result")
