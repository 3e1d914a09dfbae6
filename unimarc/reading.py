"""Read records."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from lxml import etree

from unimarc.errors import InputError
from unimarc.readers.raw import NoRecordsError, Note, Raw, Reading, ReadOptions
from unimarc.record import Field, Record

__all__ = ["NoRecordsError", "Note", "Raw", "ReadOptions", "Reading", "decode", "input_size", "read", "scan"]


def _files(inputs: Sequence[str | Path]) -> list[Path]:
    return [f for p in map(Path, inputs) for f in (sorted(p.rglob("*")) if p.is_dir() else [p]) if not f.is_dir()]


def input_size(inputs: Sequence[str | Path]) -> int | None:
    return sum(f.stat().st_size for f in _files(inputs) if f.exists())


def scan(
    inputs: Sequence[str | Path],
    options: ReadOptions = ReadOptions(),
    progress: Callable[[int], None] | None = None,
    *,
    skipped: Callable[[str], None] | None = None,
) -> Iterator[Raw]:
    for path in _files(inputs):
        if not path.exists():
            raise InputError(f"{path}: no such file")
        data = path.read_bytes()
        if b"\x1e" in data:
            for n, m in enumerate(re.finditer(rb"\d[^\x1d]*\x1d", data), 1):
                yield Raw(str(path), m.start(), n, m[0])
        elif data.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
            found = [e for e in etree.fromstring(data).iter("{*}record") if e.find("{*}datafield") is not None]
            for n, e in enumerate(found, 1):
                yield Raw(str(path), 0, n, etree.tostring(e, with_tail=False), "xml")
        if progress:
            progress(len(data))


def decode(raw: Raw, options: ReadOptions = ReadOptions()) -> Reading:
    fields = []
    if raw.container == "xml":
        root = etree.fromstring(raw.data)
        label = root.findtext("{*}leader") or ""
        for e in root.iterchildren("{*}controlfield", "{*}datafield"):
            if e.tag.endswith("controlfield"):
                fields.append(Field(e.get("tag", ""), data=e.text or ""))
            else:
                subfields = [(s.get("code", ""), s.text or "") for s in e]
                fields.append(Field(e.get("tag", ""), e.get("ind1", " ") + e.get("ind2", " "), subfields))
    else:
        head, *bodies, _ = raw.data.decode("utf-8", "replace").split("\x1e")
        label = head[:24]
        for i, body in enumerate(bodies):
            tag = head[24 + 12 * i : 27 + 12 * i]
            first, *parts = body.split("\x1f")
            fields.append(Field(tag, first, [(p[:1], p[1:]) for p in parts]) if parts else Field(tag, data=body))
    record = Record(label, fields)
    if record.first("252") and record.first("004"):
        record.kind = "holdings"
    elif record.first("152") or record.value("100")[8:12].isalpha():
        record.kind = "authority"
    return Reading(record, "", "utf-8")


def read(inputs: Sequence[str | Path], options: ReadOptions = ReadOptions()) -> Iterator[Record]:
    for raw in scan(inputs, options):
        if record := decode(raw, options).record:
            yield record
