"""A Dask cluster as an executor."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from publisher.derivation import code_digest
from unimarc.errors import UnilodError

Result = TypeVar("Result")

CONNECT_SECONDS = 10
WATCH_SECONDS = 2
WORKERLESS_SECONDS = 60  # long enough for a worker to be restarted
_OTHER_CODE = "runs other unilod code than this machine, or none. Install the same unilod everywhere, and restart it."


@contextmanager
def cluster_executor(address: str) -> Iterator[tuple[Executor, int]]:
    """The executor, and the number of threads that its workers have."""
    try:
        from distributed import Client
    except ImportError:
        raise UnilodError("--scheduler needs Dask. Install unilod with its extra: pip install '.[cluster]'") from None
    try:
        client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise UnilodError(
            f"No Dask scheduler answers at {address} ({error}). Give an address such as tcp://host:8786."
        ) from None
    with _quiet(), client:
        threads = _threads(client, address)
        for worker, digest in client.run(code_digest, on_error="return").items():
            if digest != code_digest():
                raise UnilodError(f"The Dask worker at {worker} {_OTHER_CODE}")
        yield _Cluster(client, address), threads


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each failure that we report in a sentence."""
    logger = logging.getLogger("distributed.client")
    was, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        logger.disabled = was


def _threads(client: Any, address: str) -> int:
    """Waits for a first worker, as Dask itself would for ever."""
    deadline = time.monotonic() + WORKERLESS_SECONDS
    while not (threads := sum(client.nthreads().values())):
        if time.monotonic() > deadline:
            raise UnilodError(f"The Dask scheduler at {address} has no workers. Start some with: dask worker {address}")
        time.sleep(0.2)
    return int(threads)


def _with_same_code(digest: bytes, function: Callable[..., Result], *args: Any, **kwargs: Any) -> Result:
    """A worker may join after the others were checked."""
    if digest != code_digest():
        raise UnilodError(f"A Dask worker that has joined {_OTHER_CODE}")
    return function(*args, **kwargs)


class _Cluster(Executor):
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address

    def submit(self, function: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        # In a partial, Dask neither looks through the records for tasks nor takes a tuple for one.
        call = partial(_with_same_code, code_digest(), function, *args, **kwargs)
        with _explained(self._address):
            return _Task(self._client.submit(call, pure=False), self._address)


class _Task(Future[Any]):
    """Waits for its result for as long as there are workers, which is all that `Workers` asks of a future."""

    def __init__(self, task: Any, address: str) -> None:
        super().__init__()
        self._task = task
        self._address = address

    def result(self, timeout: float | None = None) -> Any:
        with _explained(self._address):
            while True:
                with suppress(TimeoutError):
                    return self._task.result(WATCH_SECONDS)
                _threads(self._task.client, self._address)


@contextmanager
def _explained(address: str) -> Iterator[None]:
    from distributed import KilledWorker
    from distributed.client import ClosedClientError

    try:
        yield
    except KilledWorker:
        raise UnilodError("Dask workers died on one batch again and again. Give them more memory.") from None
    except (CancelledError, ClosedClientError, OSError):
        raise UnilodError(f"The Dask scheduler at {address} was lost. Nothing was changed; run this again.") from None
