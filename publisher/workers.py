"""Running the per-record stages on batches, here, in worker processes or on a cluster."""

import gc
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack
from itertools import chain, islice
from typing import Self, TypeVar

from unimarc.errors import UnilodError

Job = TypeVar("Job")
Result = TypeVar("Result")

# Fewer batches than this are done before worker processes would have started.
WORTH_STARTING = 8


def collect_rarely() -> None:
    """A batch makes millions of small objects and no cycles, so the usual collections are wasted time."""
    gc.set_threshold(200_000, 50, 50)


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and don't outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    collect_rarely()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


class Workers:
    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise UnilodError("The number of jobs must be 1 or more.")
        self._jobs = jobs
        self._stack = ExitStack()
        self._stack.callback(gc.set_threshold, *gc.get_threshold())
        collect_rarely()
        self._executor: Executor | None = None
        self._width = 0
        if scheduler:
            from publisher.cluster import cluster_executor

            self._executor, self._width = self._stack.enter_context(cluster_executor(scheduler))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def map(self, function: Callable[[Job], Result], jobs: Iterable[Job]) -> Iterator[Result]:
        """Results in the order of the jobs, with only a few in flight, so memory stays flat."""
        jobs = iter(jobs)
        if not self._executor and self._jobs != 1:
            first = list(islice(jobs, WORTH_STARTING))
            jobs = chain(first, jobs)
            if len(first) == WORTH_STARTING:
                self._start()
            del first
        if not self._executor:
            yield from map(function, jobs)
            return
        pending: deque[Future[Result]] = deque()
        try:
            for job in jobs:
                pending.append(self._executor.submit(function, job))
                if len(pending) > 3 * self._width:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor:
            raise UnilodError("A worker process died, perhaps out of memory. Try again with fewer --jobs.") from None

    def _start(self) -> None:
        # Unlike multiprocessing, loky neither forks our open database nor runs a caller's script again.
        import loky

        self._width = self._jobs or min(loky.cpu_count(), 8)
        pool = loky.ProcessPoolExecutor(self._width, initializer=_follow, initargs=(os.getpid(),))
        self._stack.callback(pool.shutdown)
        self._executor = pool


def in_batches(items: Iterable[Job], size: int) -> Iterator[list[Job]]:
    items = iter(items)
    while batch := list(islice(items, size)):
        yield batch
