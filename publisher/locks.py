"""Keeping two processes from doing the same job."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import filelock

from unimarc.errors import UnilodError


@contextmanager
def only_one(path: Path, busy: str) -> Iterator[None]:
    """The system frees the lock when its process dies, so none is ever left to remove by hand."""
    lock = filelock.FileLock(path, timeout=0)
    try:
        lock.acquire()
    except filelock.Timeout:
        raise UnilodError(f"{busy} Try again when that has ended.") from None
    try:
        yield
    finally:
        lock.release()
