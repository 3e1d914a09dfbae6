"""The Oxigraph store of a release. A store that may be in use is never written."""

from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

import pyoxigraph as ox
from isal import igzip

from publisher.files import ADDED, REMOVED, STORE, release_folder
from publisher.progress import Progress
from publisher.snapshot import Snapshot

PART_BYTES = 70_000_000
LOADERS = 2
# Removing a triple costs about as much as loading this many.
REMOVAL_COST = 10
SPARE_FILES = 100
FULL_FILE_BYTES = 50_000_000


def make_store(site: Snapshot, progress: Progress, *, afresh: bool) -> None:
    previous, folder = release_folder(site.site, site.number - 1) / STORE, site.folder
    triples = site.release().summary.triples
    folder.mkdir(parents=True, exist_ok=True)
    if afresh or not previous.is_dir() or _lines(folder / REMOVED) * REMOVAL_COST > triples:
        progress.start("Loading the graph store", triples)
        store = ox.Store(folder / STORE)
        _load(store, (body for _, body in site.each_document()), progress)
    else:
        progress.start("Updating the graph store")
        ox.Store.read_only(str(previous)).backup(folder / STORE)
        store = ox.Store(folder / STORE)
        for part in _parts(_chunks(folder / REMOVED), 2_000_000):
            store.update(f"DELETE DATA {{ {part.decode()} }}")
        _load(store, _chunks(folder / ADDED), Progress())
    store.flush()
    if _is_fragmented(folder / STORE):
        progress.start("Compacting the graph store")
        store.optimize()


def _is_fragmented(store: Path) -> bool:
    """Each update adds small files that every query must look in, and the store is closed before it merges them."""
    sizes = []
    for path in store.glob("*.sst"):
        with suppress(FileNotFoundError):  # merged meanwhile
            sizes.append(path.stat().st_size)
    return len(sizes) > SPARE_FILES + sum(sizes) / FULL_FILE_BYTES


def _chunks(path: Path) -> Iterator[bytes]:
    with igzip.open(path) as file:  # type: ignore[no-untyped-call]
        while lines := file.readlines(1_000_000):
            yield b"".join(lines)


def _lines(path: Path) -> int:
    return sum(chunk.count(b"\n") for chunk in _chunks(path))


def _parts(chunks: Iterable[bytes], limit: int) -> Iterator[bytes]:
    part, size = [], 0
    for chunk in chunks:
        part.append(chunk)
        size += len(chunk)
        if size > limit:
            whole, part, size = b"".join(part), [], 0
            yield whole
    if part:
        yield b"".join(part)


def _load(store: ox.Store, chunks: Iterable[bytes], progress: Progress) -> None:
    """Parts on two threads load faster than one file, in less memory."""

    def load(part: bytes) -> int:
        store.bulk_load(part, ox.RdfFormat.N_TRIPLES, lenient=True)
        return part.count(b"\n")

    with ThreadPoolExecutor(LOADERS) as threads:
        running: set[Future[int]] = set()
        for part in _parts(chunks, PART_BYTES):
            if len(running) == LOADERS:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                progress.advance(sum(each.result() for each in done))
            running.add(threads.submit(load, part))
        progress.advance(sum(each.result() for each in running))
