"""Gathering all that is wrong with some files or a site: in each record, across records and in the graph."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import pyoxigraph as ox

from publisher import checks, derivation, updates
from publisher.files import SETTINGS, STORE
from publisher.packing import unpack_findings, unpack_record
from publisher.release import Plan
from publisher.settings import default_text, parse_settings, read_settings, with_setting
from publisher.snapshot import Snapshot
from shapes.findings import VIOLATION, Finding
from shapes.options import ValidationOptions
from shapes.published import check_graph
from shapes.reports import Checked
from shapes.sources import StoredTriples
from shapes.validator import validator_for
from unimarc.reading import ReadOptions, decode, scan

DOCUMENTS_A_LOAD = 20_000

_RECORDS = """
SELECT record.id, key, file, version.data, finding.data, iif(record.live, refs, NULL)
FROM record JOIN document USING (id) JOIN version ON version.id = record.version
LEFT JOIN finding ON finding.record = record.id LEFT JOIN description ON description.record = record.id
WHERE version.data IS NOT NULL ORDER BY record.id"""


def of_site(site: Snapshot, silence: Sequence[str], *, graph: bool) -> Iterator[Checked]:
    """Every record with the findings stored when it was loaded, and those of the checks across records."""
    derivation.require_current(site)
    options = site.settings.validation
    quiet = ValidationOptions(silence=(*options.silence, *silence))
    return _without(quiet, chain(_records(site), _graph(site, options) if graph else ()))


def _without(quiet: ValidationOptions, records: Iterator[Checked]) -> Iterator[Checked]:
    if not quiet.silence:
        return records
    silences = cache(quiet.silences)
    return (each._replace(findings=[one for one in each.findings if not silences(one.rule)]) for each in records)


def _records(site: Snapshot) -> Iterator[Checked]:
    across = checks.Checks(site.db)
    for number, key, file, data, stored, references in site.db.execute(_RECORDS):
        findings = unpack_findings(stored) if stored else []
        faults = across.faults(number, references)
        if findings or faults:
            record = unpack_record(data)
            findings += checks.placed(faults, record) if faults else []
            yield Checked(record.control("001"), file, key, findings, record)
        else:
            yield Checked("", file, key, ())


def _graph(site: Snapshot, options: ValidationOptions) -> Iterator[Checked]:
    with _store(site) as store:
        found = sorted(
            check_graph(StoredTriples(store), options), key=lambda pair: (pair[0], pair[1].rule, pair[1].message)
        )
        del store
    for uri, finding in found:
        document = site.by_uri(uri)
        row = document and site.db.execute(_SOURCE, (document.id,)).fetchone()
        number, file = (checks.number_of(row[0]), row[1]) if row else ("", "")
        yield Checked(number, file, uri, [finding], is_record=False)


_SOURCE = (
    "SELECT key, file FROM record JOIN document USING (id) JOIN version ON version.id = version WHERE record.id = ?"
)


@contextmanager
def _store(site: Snapshot) -> Iterator[ox.Store]:
    if (site.folder / STORE).is_dir():
        yield ox.Store.read_only(str(site.folder / STORE))
        return
    with TemporaryDirectory(prefix="unilod-", ignore_cleanup_errors=True) as folder:
        store = ox.Store(folder)
        bodies = (body for _, body in site.each_document())
        while part := b"".join(islice(bodies, DOCUMENTS_A_LOAD)):
            store.bulk_load(part, ox.RdfFormat.N_TRIPLES, lenient=True)
        yield store
        del store


@contextmanager
def of_files(
    inputs: Sequence[str],
    plan: Plan,
    reading: ReadOptions,
    asked: ValidationOptions,
    settings: Path | None,
    *,
    graph: bool,
) -> Iterator[tuple[Snapshot, Iterator[Checked]]]:
    """As `of_site`, for the site that these files would make. `asked` adds to the settings."""
    with TemporaryDirectory(prefix="unilod-") as folder:
        settings_file, rejects = Path(folder, SETTINGS), Path(folder, "rejects")
        settings_file.write_text(_settings_text(asked, settings), encoding="utf-8")
        with updates.temporary_site(inputs, replace(plan, validating=True), reading, rejects, settings_file) as made:
            site, _ = made
            left_out = _without(site.settings.validation, _left_out(site, Path(f"{rejects}.csv"), inputs, reading))
            yield site, chain(left_out, of_site(site, (), graph=graph))


def _settings_text(asked: ValidationOptions, settings: Path | None) -> str:
    text = read_settings(settings) if settings else default_text()
    given = parse_settings(text, settings or Path(SETTINGS)).validation
    changes = {
        "on_violation": "publish",
        "shapes": (*given.shapes, *(str(Path(name).resolve()) for name in asked.shapes)),
        "silence": (*given.silence, *asked.silence),
        "engine": asked.engine if asked.engine == "pyshacl" else given.engine,
    }
    for name, value in changes.items():
        text = with_setting(text, "validation", name, value)
    return text


def _left_out(site: Snapshot, listing: Path, inputs: Sequence[str], reading: ReadOptions) -> Iterator[Checked]:
    """The records that the site lacks, as they can't be read or another has their number."""
    if not listing.is_file():
        return
    superseded = {}
    with listing.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            name, number = row["file"].removeprefix("'"), int(row["record"])
            rule = "record-unreadable" if row["outcome"] == "rejected" else "001-duplicate"
            message = f"Record {number:,}, at byte {int(row['offset']):,}, is left out: {row['reason'].rstrip('.')}."
            checked = Checked(
                "", name, f"{name}#{number}", [Finding(VIOLATION, rule, "001" * (rule[0] == "0"), message=message)]
            )
            if row["outcome"] == "rejected":
                yield checked
            else:
                superseded[name, number] = checked
    # They have faults of their own, so they are read again.
    files = [name for name in inputs if Path(name).is_file() or Path(name).is_dir()]
    for raw in scan(files, reading) if superseded and files else ():
        if (raw.file, raw.number) in superseded and (record := decode(raw, reading).record):
            checked = superseded.pop((raw.file, raw.number))
            findings = validator_for(site.settings.validation, site.settings.mapping_for("").profiles).check(record)
            yield checked._replace(number=record.control("001"), findings=[*checked.findings, *findings], record=record)
    yield from superseded.values()
