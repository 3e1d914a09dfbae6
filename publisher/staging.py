"""Gathering a run's records, from files or from the catalogue, before any is accepted."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter
from pathlib import Path

from mapping.coverage import Tally
from publisher.catalogue import EACH
from publisher.prepare import Context, Prepared, Preparer, ReadJob, Stored, prepare_raws, prepare_stored
from publisher.rejects import Rejects
from publisher.run import BATCH, Run
from publisher.uris import SEGMENTS, document_key
from unimarc.keys import record_key, tilde_decode
from unimarc.reading import Raw, ReadOptions, input_size, scan
from unimarc.record import Field, Record

BATCH_BYTES = 4_000_000


def _context(run: Run) -> Context:
    return Context(run.settings, run.primer, run.validating)


def _batches(raws: Iterator[Raw], last: dict[str, int]) -> Iterator[list[Raw]]:
    batch, size = [], 0
    for raw in raws:
        batch.append(raw)
        last[raw.file] = raw.number
        size += len(raw.data)
        if len(batch) == BATCH or size > BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _stage(run: Run, prepared: Prepared) -> None:
    db = run.catalogue
    db.executemany(f"INSERT INTO scratch.incoming VALUES (NULL{', ?' * 13})", prepared.incoming)
    db.executemany(f"INSERT INTO scratch.payload VALUES (NULL{', ?' * 14})", prepared.payloads)
    db.executemany(
        "INSERT OR IGNORE INTO scratch.offered VALUES (?, ?, ?, ?, ?, ?, ?)",
        sorted(prepared.references, key=itemgetter(0)),
    )


def clear(run: Run) -> None:
    run.catalogue.steps("""
        DELETE FROM scratch.incoming; DELETE FROM scratch.payload; DELETE FROM scratch.offered;
        DELETE FROM scratch.set_aside; DELETE FROM scratch.accepted""")


def stage_files(
    run: Run, inputs: Sequence[str | Path], source: str, options: ReadOptions, rejects: Rejects
) -> tuple[Tally, str]:
    """Gives the values met, and the name of a file that is empty or ends in a torn record, if there is one."""
    summary = run.summary
    run.progress.start("Reading", input_size(inputs))
    raws = scan(inputs, options, run.progress.advance, skipped=lambda message: summary.remark("skipped-file", message))
    tally: Tally = Counter()
    encodings: Counter[str] = Counter()
    deletions = []
    last: dict[str, int] = {}
    last_rejected: dict[str, int] = {}
    context = _context(run)
    jobs = (ReadJob(context, source, options, batch) for batch in _batches(raws, last))
    for prepared in run.workers.map(prepare_raws, jobs):
        _stage(run, prepared)
        summary.read += len(prepared.incoming) + len(prepared.rejected) + len(prepared.deletions)
        tally.update(prepared.tally)
        encodings.update(prepared.encodings)
        deletions += prepared.deletions
        for rule, remark in prepared.summary.remarks.items():
            summary.remark(rule, remark.example, remark.count)
        for raw, reason in prepared.rejected:
            _reject(run, rejects, raw, reason)
            last_rejected[raw.file] = raw.number
    summary.encodings = dict(encodings.most_common())
    run.catalogue.execute("CREATE INDEX IF NOT EXISTS scratch.incoming_key ON incoming (key)")
    _stage_deletions(run, source, deletions, rejects)
    torn = (file for file, number in last_rejected.items() if last[file] == number)
    return tally, next(chain(torn, _empty_files(inputs)), "")


def _empty_files(inputs: Sequence[str | Path]) -> Iterator[str]:
    for folder in filter(Path.is_dir, map(Path, inputs)):
        yield from (str(path) for path in folder.rglob("[!.]*") if path.is_file() and not path.stat().st_size)


def unknown_deletion(file: str, key: str) -> str:
    return f"{file}: it deletes {key}, which was never loaded. Check the number, --kind and --source."


def _reject(run: Run, rejects: Rejects, raw: Raw, reason: str) -> None:
    rejects.keep(raw, "rejected", reason)
    run.summary.rejected += 1
    run.summary.remark("rejected", f"{raw.file}, record {raw.number} at byte {raw.offset}: {reason}")


def _stage_deletions(run: Run, source: str, deletions: list[tuple[Raw, Record, bool]], rejects: Rejects) -> None:
    """Work out which record is meant by a deletion that tells no kind, or only an OAI-PMH identifier."""
    db = run.catalogue
    db.execute(
        """INSERT OR REPLACE INTO harvested SELECT source, oai_identifier, key FROM scratch.incoming
        WHERE oai_identifier != '' ORDER BY stamp, key"""
    )
    kinds = {segment: kind for kind, segment in SEGMENTS.items()}
    preparer = Preparer(_context(run), source)
    for raw, record, kind_is_guess in deletions:
        key = db.one("SELECT key FROM harvested WHERE source = ? AND identifier = ?", source, raw.oai_identifier)
        if not key:
            number = record_key(record)[0]
            keys = [document_key(kind, source, number) for kind in (SEGMENTS if kind_is_guess else [record.kind])]
            keys = [each for each in keys if _is_loaded(run, each)]
            if raw.oai_identifier:
                # The identifier's number is only a guess at a 001, and the record with that 001 has another identifier.
                keys = [each for each in keys if not db.one("SELECT 1 FROM harvested WHERE key = ?", each)]
            if len(keys) > 1:
                _reject(run, rejects, raw, f"this deletion could mean {' or '.join(keys)}; load it with --kind")
                continue
            if not keys:
                run.summary.deleted += 1
                run.summary.remark("unknown-deletion", unknown_deletion(raw.file, raw.oai_identifier or number))
                continue
            key = keys[0]
        record.kind = kinds[key.partition("/")[0]]
        if len(record.fields) <= 1:
            record.fields = [Field("001", data=tilde_decode(key.rpartition("/")[2]))]
        preparer.add(record, raw, [], key)
    _stage(run, preparer.prepared)


def _is_loaded(run: Run, key: str) -> bool:
    return bool(
        run.catalogue.one(
            """SELECT 1 FROM scratch.incoming WHERE key = ?1
            UNION ALL SELECT 1 FROM document JOIN record USING (id) WHERE key = ?1 AND live""",
            key,
        )
    )


def stage_versions(run: Run, table: str) -> None:
    """Describe stored versions again: those in the `version` column of a scratch table."""
    db = run.catalogue
    context = _context(run)

    def jobs() -> Iterator[tuple[Context, list[Stored]]]:
        for versions in db.batches(table, "version", BATCH):
            rows = db.among(
                f"""SELECT key, source, file, notes, data FROM version JOIN record ON record.id = version.record
                JOIN document ON document.id = record.id WHERE version.id IN {EACH} AND data IS NOT NULL""",
                versions,
            )
            yield context, list(map(Stored._make, rows))

    run.progress.start("Describing stored records", db.count(table))
    for prepared in run.workers.map(prepare_stored, jobs()):
        _stage(run, prepared)
        run.progress.advance(len(prepared.incoming))
