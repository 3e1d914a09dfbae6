"""Starting, watching and stopping the processes that run queries."""

import math
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, cast

import msgspec
import psutil

from publisher.sparql.errors import QueryError
from publisher.sparql.jobs import DATA, FAILED, JOB, Conversion, Failure, Job, receive, send

MB = 1_000_000
WATCH_SECONDS = 0.05
PATIENCE_SECONDS = 1.0


class Limits:
    """What one query may use. Its time starts now."""

    def __init__(self, seconds: float = math.inf, memory_mb: float = math.inf, result_mb: float = math.inf) -> None:
        self.memory_mb = memory_mb
        self._seconds = seconds
        self._result_mb = result_mb
        self._deadline = time.monotonic() + seconds

    def check(self, *, memory: int = 0, result: int = 0) -> None:
        if time.monotonic() > self._deadline:
            raise QueryError(
                f"The query was stopped at the time limit of {self._seconds:g} s. Narrow it, or use the dumps.", "time"
            )
        if memory > self.memory_mb * MB:
            raise QueryError(
                f"The query was stopped at the memory limit of {self.memory_mb:g} MB. Sort or group less.", "memory"
            )
        if result > self._result_mb * MB:
            raise QueryError(
                f"The result is larger than the limit of {self._result_mb:g} MB. Add a LIMIT, or use the dumps.",
                "result",
            )


class Worker:
    """A query process. It starts when it is needed, and again after it was stopped."""

    def __init__(self) -> None:
        self._process: psutil.Popen | None = None
        self._stop: Callable[[], object] = lambda: None

    def run(self, job: Job | Conversion, limits: Limits, write: Callable[[bytes], object]) -> None:
        process = self._started()
        try:
            with _watched(process, limits):
                failure = _exchange(process, job, limits, write)
        except BaseException:
            self.close()
            raise
        if _memory(process) > limits.memory_mb * MB / 2:
            self.close()  # what it has kept would count against the next query
        if failure:
            raise QueryError(failure.message, failure.cause, failure.line, failure.column)

    def close(self) -> None:
        self._stop()
        self._process = None

    def _started(self) -> psutil.Popen:
        if self._process is None or self._process.poll() is not None:
            self.close()
            command = [sys.executable, "-P", "-m", "publisher.sparql.worker"]
            self._process = psutil.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            self._stop = weakref.finalize(self, _end, self._process)
        return self._process


def _kill(process: psutil.Popen) -> None:
    with suppress(psutil.NoSuchProcess):
        process.kill()


def _end(process: psutil.Popen) -> None:
    _kill(process)
    for pipe in (process.stdin, process.stdout):
        with suppress(OSError):
            cast(IO[bytes], pipe).close()
    process.wait()


def _memory(process: psutil.Popen) -> int:
    try:
        # On Windows, a virtual environment's python.exe only starts the real one.
        family = [process, *process.children()] if sys.platform == "win32" else [process]
        return sum(each.memory_info().rss for each in family)
    except psutil.NoSuchProcess:
        return 0


@contextmanager
def _watched(process: psutil.Popen, limits: Limits) -> Iterator[None]:
    """Kills the process at a limit, which ends any read that waits for it, and raises that limit's error."""
    finished, passed = threading.Event(), []

    def watch() -> None:
        try:
            while not finished.wait(WATCH_SECONDS):
                limits.check(memory=_memory(process))
        except QueryError as error:
            passed.append(error)
            _kill(process)

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
        if passed:
            raise passed[0] from None


def _exchange(
    process: psutil.Popen, job: Job | Conversion, limits: Limits, write: Callable[[bytes], object]
) -> Failure | None:
    with suppress(OSError):  # if it has died, reading tells
        send(cast(IO[bytes], process.stdin), JOB, msgspec.msgpack.encode(job))
    size = 0
    while True:
        try:
            kind, body = receive(cast(IO[bytes], process.stdout))
        except EOFError:
            raise QueryError("The query's process died. The query may be too complex: simplify it.", "memory") from None
        if kind != DATA:
            return msgspec.msgpack.decode(body, type=Failure) if kind == FAILED else None
        size += len(body)
        limits.check(result=size)
        write(body)


class Pool:
    """Workers for the threads of one server process. A short line may wait briefly, so that a burst is answered."""

    def __init__(self, size: int) -> None:
        self._idle = [Worker() for _ in range(size)]
        self._free = threading.Semaphore(size)
        self._admitted = threading.Semaphore(3 * size)

    @contextmanager
    def worker(self) -> Iterator[Worker]:
        with _held(self._admitted, 0), _held(self._free, PATIENCE_SECONDS):
            worker = self._idle.pop()
            try:
                yield worker
            finally:
                self._idle.append(worker)


@contextmanager
def _held(semaphore: threading.Semaphore, seconds: float) -> Iterator[None]:
    if not semaphore.acquire(timeout=seconds):
        raise QueryError("All query workers are busy. Try again in a few seconds.", "busy")
    try:
        yield
    finally:
        semaphore.release()
