"""The records themselves, for another library system or for the library's own."""

from collections.abc import Iterator
from functools import cache
from typing import BinaryIO

from mapping.privacy import public_record
from publisher.catalogue import as_json
from publisher.export.order import RECORD_FORMATS, Order
from publisher.export.report import Report
from publisher.packing import unpack_record
from publisher.progress import Progress
from publisher.snapshot import Snapshot
from publisher.uris import uri_of
from unimarc import writers
from unimarc.errors import UnilodError
from unimarc.record import HOLDINGS, Field, Record

# In the order of their keys, which puts authority records first and holdings last, as an import needs them.
_RECORDS = """
SELECT coalesce(address, key), label, source, data
FROM document CROSS JOIN record USING (id) CROSS JOIN version ON version.id = record.version
WHERE live AND (:source IS NULL OR source = :source) AND (:all
    OR record.kind IN (SELECT value FROM json_each(:kinds))
    OR (state = 'live' AND document.kind IN (SELECT value FROM json_each(:entities))))
ORDER BY key
"""


def write_records(site: Snapshot, order: Order, out: BinaryIO, report: Report, progress: Progress) -> None:
    if order.source and not site.db.one("SELECT 1 FROM record WHERE source = ?", order.source):
        raise UnilodError(f"The site has no source {order.source!r}. Give the name that was given to load --source.")
    mapping_for = cache(site.settings.mapping_for)
    chosen = {"source": order.source, "all": not order.kinds, "kinds": as_json(order.kinds)}
    uri = label = ""

    def records() -> Iterator[Record]:
        nonlocal uri, label
        for row in site.db.execute(_RECORDS, {**chosen, "entities": as_json(order.entity_kinds)}):
            address, label, source, data = row
            record = unpack_record(data)
            uri = address if record.kind == HOLDINGS else uri_of(address, site.base)
            if not order.non_public:
                if record.kind == HOLDINGS:  # its numbers are often barcodes
                    report.remark("holdings-left-out", f"{uri}: holdings records are written only with --non-public.")
                    continue
                record = public_record(record, mapping_for(source))
            yield with_uri(record, uri) if order.write_uris and record.kind != HOLDINGS else record
            progress.advance(1)

    def refused(_: Record, reason: str) -> None:
        report.result.unwritable += 1
        report.add(uri, label, "unwritable", f"{reason}.")

    progress.start("Writing records", site.release().summary.records)
    report.result.written = writers.write_records(records(), RECORD_FORMATS[order.format], out, refused=refused)


def with_uri(record: Record, uri: str) -> Record:
    """The record with its URI as its 003. Any other 003 becomes a 033, unless one holds it already."""
    fields = [field for field in record.fields if field.tag != "003"]
    known = {"", uri, *(field.first("a").strip() for field in record.all("033"))}
    for field in record.all("003"):
        if (other := (field.data or field.first("a")).strip()) not in known:
            known.add(other)
            _insert(fields, Field("033", "  ", [("a", other)]))
    _insert(fields, Field("003", data=uri))
    return Record(record.label, fields, record.kind)


def _insert(fields: list[Field], new: Field) -> None:
    fields.insert(next((place for place, field in enumerate(fields) if field.tag > new.tag), len(fields)), new)
