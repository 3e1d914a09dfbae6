"""Tell a stream's container from its content, and split it."""

import codecs
from collections.abc import Callable, Iterator
from itertools import islice

from unimarc.charsets.codecs import UTF_8, canonical
from unimarc.charsets.detection import FileEvidence
from unimarc.readers import iso2709, lines_split, marcjson, utf16, xml_split
from unimarc.readers.raw import Container, NotRecordsError, Raw
from unimarc.readers.sources import Stream
from unimarc.readers.window import Window

_CONTAINERS: dict[Container, tuple[Callable[[bytes], bool], Callable[[Window], Iterator[Raw]]]] = {
    "xml": (xml_split.recognise, xml_split.split),
    "json": (marcjson.recognise, marcjson.split),
    "iso2709": (iso2709.recognise, iso2709.split),
    "lines": (lines_split.recognise, lines_split.split),
}
_BATCH_RECORDS = 256
_BATCH_BYTES = 4 * 2**20


def batches(stream: Stream, skipped: Callable[[str], None]) -> Iterator[tuple[list[Raw], int]]:
    """A stream's records, a few at a time, each time with the number of bytes that were read ahead."""
    codec = utf16.byte_order(stream.head)
    head = stream.head.decode(codec, "replace").encode() if codec else stream.head
    marked = head.startswith(codecs.BOM_UTF8)
    head = head.removeprefix(codecs.BOM_UTF8)
    container = _container(stream.name, head)
    transcoder = utf16.Transcoder(stream, codec) if codec else None
    window = Window(stream.name, transcoder or stream, container, skipped)
    raws = _CONTAINERS[container][1](window)
    if transcoder:
        raws = transcoder.as_on_disk(raws)
    declared = codec or (UTF_8 if marked else canonical(xml_split.declared_encoding(head) or "?") or "")
    evidence = FileEvidence()
    while batch := _next_batch(raws):
        if not codec:
            evidence.add(raw.data for raw in batch)
        for raw in batch:
            raw.declared, raw.usual = declared, evidence.usual
        yield batch, window.unread


def _container(name: str, head: bytes) -> Container:
    if not head.strip():
        raise NotRecordsError(f"{name} is empty; check that the export finished")
    for container, (recognise, _) in _CONTAINERS.items():
        if recognise(head):
            return container
    raise NotRecordsError(f"{name} holds no MARC records; export ISO 2709, MARCXML, MARC-in-JSON or a line format")


def _next_batch(raws: Iterator[Raw]) -> list[Raw]:
    batch, size = [], 0
    for raw in islice(raws, _BATCH_RECORDS):
        batch.append(raw)
        size += len(raw.data)
        if size > _BATCH_BYTES:
            break
    return batch
