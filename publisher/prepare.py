"""The work done on each record in a worker: decode, validate, describe and pack."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import msgspec

from mapping import coverage, linking
from mapping.describe import describe_all
from mapping.description import Description, Identity, Reference
from mapping.draft import Draft
from mapping.entities import ENTITIES
from publisher.catalogue import as_json
from publisher.packing import PLAIN, number_for, opaque_id, pack, pack_record, packer, unpack_record
from publisher.settings import Settings
from publisher.summary import Summary
from publisher.uris import address_of, document_key, fault_of, path_of
from shapes.findings import VIOLATION, WARNING, Finding
from unimarc.keys import fingerprint, record_key, tilde_encode
from unimarc.reading import Raw, Reading, ReadOptions, decode
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, HOLDINGS, Record

Row = tuple[Any, ...]

_AT_A_TIME = 64  # records; taking each step for them all in turn suits the processor's cache
_NOT_A_DIGIT = re.compile("[^0-9]")


class Context(NamedTuple):
    settings: Settings
    primer: bytes
    validating: bool


class ReadJob(NamedTuple):
    context: Context
    source: str
    options: ReadOptions
    raws: list[Raw]


class Stored(NamedTuple):
    """A version from the catalogue, to be described again."""

    key: str
    source: str
    file: str
    notes: bytes | None
    data: bytes


class Study(NamedTuple):
    """What can be told of a record by itself."""

    draft: Draft
    description: Description
    findings: list[Finding]
    fingerprint: bytes


@dataclass
class Prepared:
    """Rows for the tables `incoming`, `payload` and `offered`, and what else a batch came to."""

    incoming: list[Row] = field(default_factory=list)
    payloads: list[Row] = field(default_factory=list)
    references: set[Row] = field(default_factory=set)
    rejected: list[tuple[Raw, str]] = field(default_factory=list)
    deletions: list[tuple[Raw, Record, bool]] = field(default_factory=list)  # that only the catalogue can place
    tally: coverage.Tally = field(default_factory=Counter)
    encodings: Counter[str] = field(default_factory=Counter)
    summary: Summary = field(default_factory=Summary)


def heading_key(identity: Identity) -> str:
    return f"{identity.kind}|{identity.heading}|{identity.dates}" if identity.heading else ""


def prepare_raws(job: ReadJob) -> Prepared:
    preparer = Preparer(job.context, job.source)
    prepared = preparer.prepared
    for raw, reading, study in _studied(job, preparer):
        record = reading.record
        if record is None:
            prepared.rejected.append((raw, reading.reason))
        elif record.deleted and (reading.kind_is_guess or raw.oai_identifier):
            prepared.deletions.append((raw, record, reading.kind_is_guess))
        else:
            prepared.encodings[reading.encoding] += 1
            notes = [Finding(WARNING, note.rule, note.tag, message=note.message) for note in reading.notes]
            try:
                preparer.add(record, raw, notes, study=study)
            except Exception as error:  # One record that trips a rule must not stop a million others.
                prepared.rejected.append((raw, f"unilod failed on this record ({error!r}); please report it"))
    return prepared


def _studied(job: ReadJob, preparer: "Preparer") -> Iterator[tuple[Raw, Reading, Study | None]]:
    for start in range(0, len(job.raws), _AT_A_TIME):
        raws = job.raws[start : start + _AT_A_TIME]
        readings = [decode(raw, job.options) for raw in raws]
        try:
            studies = iter(preparer.study([each.record for each in readings if each.record]))
        except Exception:  # They are then studied one by one, which shows the record at fault.
            studies = iter([])
        for raw, reading in zip(raws, readings, strict=True):
            yield raw, reading, next(studies, None) if reading.record else None


def prepare_stored(job: tuple[Context, list[Stored]]) -> Prepared:
    context, versions = job
    prepared = Prepared()
    preparers = {source: Preparer(context, source, prepared) for source in {each.source for each in versions}}
    for each in versions:
        notes = msgspec.json.decode(each.notes, type=list[Finding]) if each.notes else []
        preparers[each.source].add(unpack_record(each.data), Raw(each.file, 0, 0, b""), notes, each.key)
    return prepared


class Preparer:
    def __init__(self, context: Context, source: str, prepared: Prepared | None = None) -> None:
        self.prepared = prepared or Prepared()
        self._source = source
        self._settings = context.settings
        self._options = context.settings.mapping_for(source)
        self._compress = packer(context.primer).compress
        self._validator = None
        if context.validating:
            from shapes.validator import validator_for

            self._validator = validator_for(context.settings.validation, self._options.profiles)

    def study(self, records: list[Record]) -> list[Study]:
        drafts = describe_all(records, self._options)
        descriptions = [draft.finish() for draft in drafts]
        findings = [self._validator.check(record) if self._validator else [] for record in records]
        return list(map(Study, drafts, descriptions, findings, [fingerprint(record) for record in records]))

    def add(self, record: Record, raw: Raw, notes: list[Finding], key: str = "", study: Study | None = None) -> None:
        remarks = list(notes)
        key = key or self._key(record, remarks)
        address = self._address(record, key, remarks)
        draft, description, checked, digest = study or self.study([record])[0]
        remarks += [Finding(WARNING, n.rule, n.tag, 0, n.subfield, n.value, n.message) for n in draft.notices]
        remarks = [each for each in remarks if not self._settings.validation.silences(each.rule)]
        findings = remarks
        if self._validator:  # whose shapes report a missing 001 too
            findings = [each for each in remarks if each.rule != "no-001"] + checked
        live, identity = not record.deleted, description.identity
        payload = (
            *self._links(description, address, live),
            msgspec.json.encode(notes) if notes else None,
            PLAIN.compress(pack(findings)) if findings else None,
            self._compress(pack(description)),
            pack_record(record),
            raw.data,
        )
        severities = [finding.severity for finding in findings]
        heading = heading_key(identity) if identity and record.kind == AUTHORITY else ""
        self.prepared.payloads.append(payload)
        self.prepared.incoming.append((
            key, record.kind, self._source, _stamp(record), digest, live, severities.count(VIOLATION),
            severities.count(WARNING), heading, raw.file, raw.offset, raw.number, raw.oai_identifier,
        ))  # fmt: skip
        if live:
            coverage.count(self.prepared.tally, draft)
        for remark in remarks:
            self.prepared.summary.remark(remark.rule, f"{raw.file}, {key}: {remark.message}")

    def _key(self, record: Record, remarks: list[Finding]) -> str:
        key, origin = record_key(record)
        if origin == "003":
            # A record that we exported without a 001 comes back with its URI there.
            ours = self._settings.base_uri + document_key(record.kind, self._source, "")
            given = record.control("003")
            if given.startswith(ours) and tilde_encode(rest := given[len(ours) :]).replace("~7E", "~") == rest:
                key = rest or key
        if origin != "001":
            by = "its content, and will change with it" if origin == "content" else f"field {origin}"
            remarks.append(Finding(WARNING, "no-001", "001", message=f"No 001, so its URI is made from {by}."))
        return document_key(record.kind, self._source, key)

    def _address(self, record: Record, key: str, remarks: list[Finding]) -> str | None:
        uri, base = record.control("003"), self._settings.base_uri
        if not uri.startswith(self._options.own_prefixes) or uri == base + key or record.kind == HOLDINGS:
            return None
        address = address_of(uri, base)
        if fault := fault_of(address, base):
            message = f"The 003 can't be this record's URI, as {fault}; it is published at {key}."
            remarks.append(Finding(WARNING, "unusable-003", "003", 1, value=uri, message=message))
            return None
        return address

    def _links(self, description: Description, address: str | None, live: bool) -> Row:
        references = description.references
        # A deleted record is not published, so its links must not keep stubs alive.
        used = range(len(references)) if live else description.successors
        ids = [self._reference_id(each) if n in used else None for n, each in enumerate(references)]
        return (
            pack(description.identity) if description.identity else None,
            address,
            path_of(address) if address else None,
            as_json(description.names),
            as_json(ids),
            as_json(list(description.elsewhere)) if live and description.elsewhere else None,
            None if live else as_json([ids[n] for n in description.successors]),
            as_json([heading_key(each) for each in description.replaces]) if live and description.replaces else None,
            pack([(claim.slot, claim.evidence) for claim in description.claims])
            if live and description.claims
            else None,
        )

    def _reference_id(self, reference: Reference) -> int:
        row = _reference_row(reference, self._source)
        self.prepared.references.add(row)
        return row[0]


@lru_cache(maxsize=20_000)
def _reference_row(reference: Reference, source: str) -> tuple[int, str, str, str | None, str | None, str, bytes]:
    """With the keys of the stub and of the computed entity that the reference gets if it finds no record."""
    data = pack(reference)
    stub = computed = None
    if not reference.optional:
        segment = ENTITIES[reference.identity.kind].segment
        if number := linking.stub_number(reference):
            stub = document_key(AUTHORITY if segment else BIBLIOGRAPHIC, source, tilde_encode(number))
        if segment and (heading := linking.computed_key(reference)):
            computed = f"{segment}/{opaque_id(heading)}"
    lookups = as_json(linking.lookups(reference))
    return number_for(source.encode() + data), source, reference.through, stub, computed, lookups, data


def _stamp(record: Record) -> str:
    """The 005 as digits that sort by time, or nothing if it isn't a date."""
    digits = _NOT_A_DIGIT.sub("", record.control("005"))
    plausible = len(digits) >= 8 and "1900" < digits[:4] < "2200" and "01" <= digits[4:6] <= "12"
    return digits[:15].ljust(15, "0") if plausible else ""
