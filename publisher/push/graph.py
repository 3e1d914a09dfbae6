"""A site's graph in a remote store, through the Graph Store and Update protocols."""

from hashlib import blake2b
from itertools import islice

import httpx
import msgspec
import pyoxigraph as ox

from publisher.http import Answer, Server, checked_url, in_brief
from unimarc.errors import UnilodError

LOGIN = "UNILOD_PUSH"
# The last segment of the Graph Store endpoint, and that of the Update endpoint beside it: Oxigraph, Virtuoso, Fuseki.
_UPDATE_BESIDE = {
    "store": "update",
    "sparql-graph-crud-auth": "sparql-auth",
    "sparql-graph-crud": "sparql",
    "data": "update",
}
_STATE = "urn:unilod:pushState"
_TURTLE = "text/turtle"  # N-Triples is Turtle, and more stores know it by this name
_LONGEST_ANSWER = 100_000


class State(msgspec.Struct, frozen=True):
    """What the graph holds. Releases have a mark besides their number, which a restored site would use again."""

    release: int
    mark: str
    after: str | None = None  # while the documents are being sent, the key of the last one that has arrived
    next_mark: str = ""  # of the next release, once the sending of its changes has begun
    changes: int = 0  # how many of those have arrived


class RemoteGraph:
    """Each request does the same if it is repeated, as the data has no blank nodes."""

    def __init__(self, server: Server, url: str, update_url: str | None, name: str | None) -> None:
        """`name` is None for the store's default graph."""
        self._server = server
        self._store = checked_url(url, LOGIN)
        self._update = checked_url(update_url, LOGIN) if update_url else _update_beside(self._store)
        try:
            self.name = name and ox.NamedNode(name).value
        except ValueError:
            raise UnilodError(f"{name!r} can't name a graph. Give an absolute IRI, or default.") from None
        # Kept in the store, the state can't outlive the data that it tells of.
        self._state_graph = f"urn:unilod:push:{blake2b((name or '').encode(), digest_size=8).hexdigest()}"

    def state(self) -> State | None:
        for triple in self._start_of(self._state_graph):
            if triple.predicate.value == _STATE and isinstance(triple.object, ox.Literal):
                try:
                    return msgspec.json.decode(triple.object.value, type=State)
                except msgspec.DecodeError:
                    return None
        return None

    def set_state(self, state: State) -> None:
        line = f"<{self._state_graph}> <{_STATE}> {ox.Literal(msgspec.json.encode(state).decode())} .\n"
        self._send("PUT", self._url(self._state_graph), _TURTLE, line.encode())

    def is_empty(self) -> bool:
        return not self._start_of(self.name)

    def clear(self) -> None:
        self._run(f"CLEAR SILENT GRAPH <{self.name}>" if self.name else "CLEAR SILENT DEFAULT")

    def add(self, triples: bytes) -> None:
        self._send("POST", self._url(self.name), _TURTLE, triples)

    def remove(self, triples: bytes) -> None:
        self._run(f"DELETE DATA {self._in_graph(triples.decode())}")

    def remove_values(self, subject: str, predicate: str) -> None:
        self._run(f"DELETE WHERE {self._in_graph(f'{subject} {predicate} ?value')}")

    def _in_graph(self, pattern: str) -> str:
        return f"{{ GRAPH <{self.name}> {{ {pattern} }} }}" if self.name else f"{{ {pattern} }}"

    def _run(self, update: str) -> None:
        self._send("POST", self._update, "application/sparql-update", update.encode())

    def _url(self, graph: str | None) -> httpx.URL:
        return self._store.copy_merge_params({"graph": graph} if graph else {"default": ""})

    def _start_of(self, graph: str | None) -> list[ox.Quad]:
        """The first triple of a graph, if it has any."""
        answer = self._server.ask("GET", self._url(graph), _LONGEST_ANSWER, headers={"Accept": _TURTLE})
        if answer.status == 404:
            return []
        _check(answer, self._store)
        try:
            return list(islice(ox.parse(answer.body, ox.RdfFormat.TURTLE, lenient=True), 1))
        except SyntaxError:
            raise UnilodError(f"{self._store} doesn't answer with Turtle. Give its Graph Store endpoint.") from None

    def _send(self, method: str, url: httpx.URL, media_type: str, body: bytes) -> None:
        _check(self._server.ask(method, url, _LONGEST_ANSWER, content=body, headers={"Content-Type": media_type}), url)


def _check(answer: Answer, url: httpx.URL) -> None:
    if not 200 <= answer.status < 300:
        raise UnilodError(
            f"{url.copy_with(query=None)} answered with {in_brief(answer)}. Check the address and the store's log."
        )


def _update_beside(store: httpx.URL) -> httpx.URL:
    folder, _, name = store.path.rstrip("/").rpartition("/")
    if name not in _UPDATE_BESIDE:
        raise UnilodError(f"Can't tell the SPARQL Update endpoint that goes with {store}. Give it with --update-url.")
    return store.copy_with(path=f"{folder}/{_UPDATE_BESIDE[name]}")
