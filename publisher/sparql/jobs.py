"""What a worker process is asked, and how it and its parent talk."""

import struct
from typing import IO

from msgspec import Struct

from publisher.sparql.errors import Cause
from publisher.sparql.guard import Query


class Dataset(Struct, frozen=True):
    """The graphs that a request names, in place of the query's FROM clauses."""

    default: list[str]
    named: list[str]


class Remote(Struct, frozen=True):
    url: str
    graph: str | None  # None for the store's default graph


class Job(Struct, frozen=True, tag=True):
    query: Query
    dataset: Dataset | None
    store: str | Remote  # the folder of an embedded store
    format: str
    base: str


class Conversion(Struct, frozen=True, tag=True):
    """N-Triples to write in another syntax, which for a large result is too much work for a server's own thread."""

    triples: bytes
    format: str
    base: str


class Failure(Struct):
    message: str
    cause: Cause
    line: int
    column: int


# A job is answered by any number of DATA messages, and then DONE or FAILED.
JOB, DATA, DONE, FAILED = range(4)
_HEAD = struct.Struct("!BI")


def send(pipe: IO[bytes], kind: int, body: bytes = b"") -> None:
    pipe.write(_HEAD.pack(kind, len(body)) + body)
    pipe.flush()


def receive(pipe: IO[bytes]) -> tuple[int, bytes]:
    """Raises EOFError if the other process has gone."""
    kind, size = _HEAD.unpack(_exactly(pipe, _HEAD.size))
    return kind, _exactly(pipe, size)


def _exactly(pipe: IO[bytes], size: int) -> bytes:
    data = pipe.read(size)
    if len(data) < size:
        raise EOFError
    return data
