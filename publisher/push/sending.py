"""Bringing a remote graph up to the current release: by each release's changes if possible, else whole."""

from collections.abc import Iterator
from hashlib import blake2b
from itertools import islice

import msgspec
from isal import igzip
from msgspec.structs import replace

from publisher.files import ADDED, REMOVED, release_folder
from publisher.progress import Progress
from publisher.push.graph import RemoteGraph, State
from publisher.push.summary import PushSummary
from publisher.snapshot import Snapshot
from publisher.workers import in_batches
from unimarc.errors import UnilodError

ADDED_AT_ONCE = 25_000  # triples: about 5 MB, and Virtuoso takes 10
REMOVED_AT_ONCE = 500  # Virtuoso compiles DELETE DATA, and runs out of room on long ones
_DURATION = b"^^<http://www.w3.org/2001/XMLSchema#duration> .\n"


def push(site: Snapshot, graph: RemoteGraph, progress: Progress, *, full: bool = False) -> PushSummary:
    summary = PushSummary(release=site.number, graph=graph.name or "default")
    state = None if full else _usable_state(site, graph)
    if not state:
        # Until the old triples are surely gone, the state must not let a later push build on them.
        graph.set_state(State(0, ""))
        graph.clear()
        state = State(site.number, _mark(site, site.number), after="")
        graph.set_state(state)
    # The changes also mend the documents that an unfinished push of an earlier release has sent.
    while state.release < site.number:
        state = _send_changes(site, graph, state, summary, progress)
    if state.after is not None:
        summary.whole = True
        _send_documents(site, graph, state, summary, progress)
    return summary


def _mark(site: Snapshot, number: int) -> str:
    row = site.db.execute("SELECT published, action, summary FROM release WHERE number = ?", (number,)).fetchone()
    return blake2b(msgspec.json.encode(row), digest_size=8).hexdigest()


def _usable_state(site: Snapshot, graph: RemoteGraph) -> State | None:
    """Nothing if the graph must be filled afresh. What this site didn't put there is never cleared unasked."""
    state = graph.state()
    if not state:
        if not graph.is_empty():
            raise UnilodError(
                f"The graph {graph.name or 'default'} already holds triples that unilod didn't push. "
                "Choose another with --graph, or replace them all with --full."
            )
        return None
    if not state.release:
        return None
    if state.mark != _mark(site, state.release) or state.next_mark not in ("", _mark(site, state.release + 1)):
        raise UnilodError(
            f"The graph {graph.name or 'default'} was pushed from another site, or from this one before it was "
            "restored. Choose another with --graph, or replace it with --full."
        )
    later = (release_folder(site.site, number + 1) for number in range(state.release, site.number))
    return state if all((folder / name).is_file() for folder in later for name in (ADDED, REMOVED)) else None


def _send_changes(site: Snapshot, graph: RemoteGraph, state: State, summary: PushSummary, progress: Progress) -> State:
    number = state.release + 1
    progress.start(f"Sending the changes of release {number}")
    state = replace(state, next_mark=_mark(site, number))
    graph.set_state(state)
    for name, lines in _changes(site, number, state.changes):
        if name == REMOVED:
            _remove(site, graph, lines)
            summary.removed += len(lines)
        else:
            graph.add(b"".join(lines))
            summary.added += len(lines)
        state = replace(state, changes=state.changes + len(lines))
        graph.set_state(state)
        progress.advance(len(lines))
    state = State(number, state.next_mark, state.after)
    graph.set_state(state)
    return state


def _changes(site: Snapshot, number: int, sent: int) -> Iterator[tuple[str, list[bytes]]]:
    for name, size in ((REMOVED, REMOVED_AT_ONCE), (ADDED, ADDED_AT_ONCE)):
        with igzip.open(release_folder(site.site, number) / name) as file:  # type: ignore[no-untyped-call]
            sent -= sum(1 for _ in islice(file, sent))
            for lines in in_batches(file, size):
                yield name, lines


def _remove(site: Snapshot, graph: RemoteGraph, lines: list[bytes]) -> None:
    """Virtuoso can't be asked to delete a duration by name, so all its like go, and those that stay are sent again."""
    if plain := [line for line in lines if not line.endswith(_DURATION)]:
        graph.remove(b"".join(plain))
    for subject, predicate in {tuple(line.decode().split(" ")[:2]) for line in lines if line.endswith(_DURATION)}:
        graph.remove_values(subject, predicate)
        document = site.by_uri(subject[1:-1])
        current = site.triples(document).splitlines(keepends=True) if document and document.state == "live" else []
        if staying := [line for line in current if line.startswith(f"{subject} {predicate} ".encode())]:
            graph.add(b"".join(staying))


def _send_documents(site: Snapshot, graph: RemoteGraph, state: State, summary: PushSummary, progress: Progress) -> None:
    progress.start("Sending the documents", site.release().summary.triples)
    last, waiting = state.after or "", []
    for document, triples in site.each_document():
        progress.advance(triples.count(b"\n"))
        if document.key > last:
            waiting += triples.splitlines(keepends=True)
        if len(waiting) >= ADDED_AT_ONCE // 2:
            _add(graph, waiting, summary)
            graph.set_state(replace(state, after=document.key))
            waiting = []
    _add(graph, waiting, summary)
    graph.set_state(replace(state, after=None))


def _add(graph: RemoteGraph, lines: list[bytes], summary: PushSummary) -> None:
    for batch in in_batches(lines, ADDED_AT_ONCE):  # one document may hold more than a request can
        graph.add(b"".join(batch))
        summary.added += len(batch)
