"""The graph, or a view of it, in any syntax."""

from collections.abc import Iterator
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from mapping.views import edm
from publisher import syntax
from publisher.export.order import PACKAGE, Order
from publisher.export.report import Report
from publisher.progress import Progress
from publisher.snapshot import Document, Snapshot
from publisher.views import VIEWS, Viewer

_STEP = 1000


def write_graph(site: Snapshot, order: Order, out: BinaryIO, report: Report, progress: Progress) -> None:
    entities = site.release().summary.entities
    progress.start(f"Writing {order.view.label}", sum(entities.get(kind, 0) for kind in order.entity_kinds or entities))
    documents = _documents(site, order, report, progress)
    if order.format == PACKAGE:
        _write_package(site, documents, out)
    else:
        named = ((site.uri(document), triples) for document, triples in documents)
        syntax.write(
            named, order.format, site.base, out, prefixes=order.view.prefixes, vocabulary=order.view.vocabulary
        )


def _documents(site: Snapshot, order: Order, report: Report, progress: Progress) -> Iterator[tuple[Document, bytes]]:
    viewer, result = Viewer(site, order.view), report.result
    result.triples = 0
    for number, (document, triples) in enumerate(site.each_document(order.entity_kinds), 1):
        if not number % _STEP:
            progress.advance(_STEP)
        if order.view is VIEWS["edm"]:
            triples = _for_europeana(site, viewer, document, order, report)
        elif order.view is not VIEWS["lrm"]:
            triples = viewer.restate(document, alone=False).triples()
        if triples:
            result.written += 1
            result.triples += triples.count(b"\n")
            yield document, triples


def _for_europeana(site: Snapshot, viewer: Viewer, document: Document, order: Order, report: Report) -> bytes:
    if not site.db.one("SELECT live FROM record WHERE id = ?", document.id):
        return b""  # a stub is nothing that the library has described
    restated = viewer.restate(document)
    rules = edm.refusals(restated)
    report.result.refused += bool(rules)
    for rule in rules:
        report.add(site.uri(document), document.label, f"edm-{rule}", edm.REFUSALS[rule])
    return b"" if rules and order.accepted_only else restated.triples()


def _write_package(site: Snapshot, documents: Iterator[tuple[Document, bytes]], out: BinaryIO) -> None:
    """A file for each record. They have no times, so that the same data gives the same bytes."""
    with ZipFile(out, "w") as package:
        for document, triples in documents:
            entry = ZipInfo(f"{document.key}.xml")
            entry.external_attr = 0o644 << 16
            package.writestr(entry, syntax.serialize(triples, "rdf", site.base), ZIP_DEFLATED)
