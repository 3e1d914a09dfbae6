"""The process that runs queries, one at a time. Oxigraph can't be interrupted and can crash, so this can be killed."""

import faulthandler
import io
import os
import re
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import Any, BinaryIO

import msgspec
import pyoxigraph as ox

from publisher.sparql.errors import QueryError, fault
from publisher.sparql.guard import Query, spelled
from publisher.sparql.jobs import DATA, DONE, FAILED, Conversion, Dataset, Failure, Job, Remote, receive, send
from publisher.sparql.results import Results, in_syntax, write_results

STACK_BYTES = 64 << 20  # Oxigraph recurses on each term of a long UNION or sum
PARSE_SECONDS = 5
NICENESS = 5  # documents come first
# Oxigraph reports an error up to a keyword's length past its place. With this after each token, the line tells which.
_GAP = " " * 20 + "\n"
_LINE = re.compile(r"error at (\d+):")
_REASON = re.compile(r"(?:expected|one of|,) ([A-Z][A-Za-z]*(?: [\w*'-]+){3,})")


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        import resource

        os.nice(NICENESS)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a stranger's crashes must not fill the disk
    threading.stack_size(STACK_BYTES)
    runner = ThreadPoolExecutor(1)
    # This thread only listens, so it hears the pipe close when the parent dies, even in the middle of a query.
    with suppress(EOFError):
        while True:
            runner.submit(_answer, receive(sys.stdin.buffer)[1])
    os._exit(0)


class _Parent(io.RawIOBase):
    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        send(sys.stdout.buffer, DATA, bytes(data))
        return len(data)


def _answer(message: bytes) -> None:
    try:
        out = io.BufferedWriter(_Parent(), 1 << 16)
        _run(msgspec.msgpack.decode(message, type=Job | Conversion), out)
        out.flush()
    except BaseException as caught:  # a panic in Oxigraph is no Exception, and the parent must always hear back
        error = caught if isinstance(caught, QueryError) else QueryError(f"The query can't be run: {caught}.")
        failure = Failure(str(error), error.cause, error.line, error.column)
        out.raw.close()  # so that what is left in the buffer can't turn up in the next answer
        send(sys.stdout.buffer, FAILED, msgspec.msgpack.encode(failure))
    else:
        send(sys.stdout.buffer, DONE)


def _run(job: Job | Conversion, out: BinaryIO) -> None:
    if isinstance(job, Conversion):
        out.write(in_syntax(job.triples, job.format, job.base))
        return
    if isinstance(job.store, Remote):
        from publisher.sparql.remote import remote_results

        # Only what Oxigraph takes for a standard query is passed on.
        _evaluate(ox.Store(), job.query, job.dataset)
        with remote_results(job.store, job.query, job.dataset) as results:
            write_results(results, job.format, job.base, out)
        return
    try:
        store = _opened(job.store, os.stat(job.store).st_mtime_ns)
        write_results(_evaluate(store, job.query, job.dataset), job.format, job.base, out)
    except OSError:
        raise QueryError("The graph store can't be read. `unilod rebuild` makes it again.", "store") from None


@lru_cache(maxsize=1)
def _opened(folder: str, _changed: int) -> ox.Store:
    """A restored site may have another store in the same place, hence the time."""
    return ox.Store.read_only(folder)


def _evaluate(store: ox.Store, query: Query, dataset: Dataset | None) -> Results:
    text = spelled([token.text for token in query.tokens], _GAP)
    try:
        default = list(map(ox.NamedNode, dataset.default)) if dataset else None
        named = list(map(ox.NamedNode, dataset.named)) if dataset else None
    except ValueError:
        raise QueryError("default-graph-uri and named-graph-uri must be absolute IRIs.") from None
    try:
        with _dying_if_stuck():
            return store.query(text, base_iri=query.base, default_graph=default, named_graphs=named)  # type: ignore[arg-type]
    except SyntaxError as error:
        raise _located(query, str(error)) from None


@contextmanager
def _dying_if_stuck() -> Iterator[None]:
    """Oxigraph's parser can take years over a few nested calls, and holds the GIL, so we'd not hear the parent die.

    faulthandler's timer needs no GIL. The one that calls it off does, and so runs only once the parsing is over.
    """
    with open(os.devnull, "w") as nowhere:
        faulthandler.dump_traceback_later(PARSE_SECONDS, exit=True, file=nowhere)
        reprieve = threading.Timer(1, faulthandler.cancel_dump_traceback_later)
        reprieve.start()
        try:
            yield
        finally:
            reprieve.cancel()
            faulthandler.cancel_dump_traceback_later()


def _located(query: Query, message: str) -> QueryError:
    line = _LINE.match(message)
    if not line:
        return QueryError(f"The query is not valid: {message}.")
    index = int(line[1]) - 1
    if reason := _REASON.search(message):
        return fault(query.text, query.tokens[min(index, len(query.tokens) - 1)].offset, f"{reason[1]}.")
    return query.fault_at(index)


if __name__ == "__main__":
    main()
