from itertools import count
from typing import NamedTuple

import httpx
import pytest

from tests.loopback import free_port, running

VIRTUOSO = """
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
NumberOfBuffers = 5000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 5
[SPARQL]
ResultSetMaxRows = 5000
"""
_client = httpx.Client(timeout=90)
_graphs = (f"https://data.example.org/graph/{number}" for number in count())


class Store(NamedTuple):
    url: str  # Graph Store
    query_url: str
    graph: str = ""

    def select(self, query):
        form = {"query": query, "default-graph-uri": self.graph}
        answer = _client.post(self.query_url, data=form, headers={"Accept": "application/sparql-results+json"})
        return answer.raise_for_status().json()["results"]["bindings"]

    def count(self):
        return int(self.select("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")[0]["n"]["value"])


@pytest.fixture(scope="session")
def oxigraph_server(program):
    port = free_port()
    with running([program("oxigraph"), "serve", "--bind", f"127.0.0.1:{port}"], port):
        yield Store(f"http://127.0.0.1:{port}/store", f"http://127.0.0.1:{port}/query")


@pytest.fixture(scope="session")
def virtuoso_server(program, tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("virtuoso"), free_port()
    (folder / "virtuoso.ini").write_text(VIRTUOSO.format(sql=free_port(), http=port))
    with running([program("virtuoso-t"), "+foreground"], port, cwd=folder):
        yield Store(f"http://127.0.0.1:{port}/sparql-graph-crud-auth", f"http://127.0.0.1:{port}/sparql")


@pytest.fixture(params=["oxigraph", "virtuoso"])
def store(request, monkeypatch):
    """A new graph in each kind of store."""
    monkeypatch.setenv("UNILOD_PUSH_USER", "dba")  # the login of a new Virtuoso database
    monkeypatch.setenv("UNILOD_PUSH_PASSWORD", "dba")
    return request.getfixturevalue(f"{request.param}_server")._replace(graph=next(_graphs))


@pytest.fixture
def oxigraph(oxigraph_server):
    return oxigraph_server._replace(graph=next(_graphs))
