"""The files that a release is published with."""

import os
import shutil
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from itertools import product

from publisher import datestamps
from publisher.dumps.linksets import LinkSets
from publisher.dumps.manifest import Dump, write_manifest
from publisher.dumps.redirects import write_redirects
from publisher.export import export
from publisher.export.order import ENTITY_KINDS, Order
from publisher.files import ADDED, DUMPS, REMOVED, gzip_writer
from publisher.packing import packer
from publisher.progress import Progress
from publisher.snapshot import Snapshot
from publisher.views import VIEWS

WHOLE = "all.nt.gz"
_BATCH = 500  # documents


def make_dumps(site: Snapshot, progress: Progress) -> None:
    """Runs inside every load, before its commit."""
    datestamps.stamp(site)
    dumps = [*_whole_and_links(site, progress), *_further_dumps(site, progress)]
    dumps += [*_differences(site), write_redirects(site)]
    write_manifest(site, dumps)


def _whole_and_links(site: Snapshot, progress: Progress) -> list[Dump]:
    """What a load does by default: one pass, which never looks at single lines and compresses on a second thread."""
    options, summary = site.settings.dumps, site.release().summary
    whole = "nt" in options.formats
    if not (whole or options.link_sets):
        return []
    progress.start("Writing dumps", sum(summary.entities.values()))
    with ExitStack() as stack:
        file = stack.enter_context(gzip_writer(site.folder / DUMPS / WHOLE)) if whole else None
        links = stack.enter_context(LinkSets(site)) if options.link_sets else None
        thread = stack.enter_context(ThreadPoolExecutor(1))
        writing: Future[int] | None = None
        for chunk in _chunks(site):
            if writing:
                writing.result()
            writing = thread.submit(file.write, chunk) if file else None
            if links:
                links.take(chunk)
            progress.advance(_BATCH)
        if writing:
            writing.result()
    return [
        *([Dump(WHOLE, "graph", "nt", "lrm", triples=summary.triples)] if whole else []),
        *(links.dumps() if links else []),
    ]


def _chunks(site: Snapshot) -> Iterator[bytes]:
    """The triples of `Snapshot.each_document`, in half the time."""
    decompress = packer(site.db.meta("primer")).decompress
    rows = site.db.execute("SELECT body FROM document CROSS JOIN content ON document = id ORDER BY key")
    while batch := rows.fetchmany(_BATCH):
        yield b"".join([decompress(body) for (body,) in batch])


def _further_dumps(site: Snapshot, progress: Progress) -> Iterator[Dump]:
    options = site.settings.dumps
    parts = [(view, "") for view in dict.fromkeys(("lrm", *options.views))]
    if options.by_kind:
        present = {kind for (kind,) in site.db.execute("SELECT DISTINCT kind FROM document WHERE state = 'live'")}
        parts += [("lrm", kind) for kind, stored in ENTITY_KINDS.items() if len(stored) == 1 and stored[0] in present]
    for (view, kind), suffix in product(parts, dict.fromkeys(options.formats)):
        name = f"{kind or ('all' if view == 'lrm' else view)}.{suffix}.gz"
        if name != WHOLE:
            order = Order(suffix, VIEWS[view], (kind,) if kind else (), accepted_only=view == "edm")
            result = export(site, order, site.folder / DUMPS / name, progress)
            yield Dump(name, "graph", suffix, view, kind, triples=result.triples)


def _differences(site: Snapshot) -> list[Dump]:
    """Later releases write theirs as they write their documents. The first adds everything."""
    whole, added = site.folder / DUMPS / WHOLE, site.folder / ADDED
    if site.number == 1:
        if not whole.exists():
            return []
        try:
            os.link(whole, added)
        except OSError:  # a file system without hard links
            shutil.copyfile(whole, added)
        with gzip_writer(site.folder / REMOVED):
            pass
    return [Dump(added.name, "added", "nt"), Dump((site.folder / REMOVED).name, "removed", "nt")]
