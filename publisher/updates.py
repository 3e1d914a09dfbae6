"""The ways in which a site changes: a load, a decision, a rollback, a rebuild."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

from mapping import coverage
from publisher import decisions, intake, staging
from publisher.files import REPORTS, SETTINGS, WORK, whole_file
from publisher.rejects import Rejects
from publisher.release import Plan, publish
from publisher.run import Run
from publisher.settings import parse_settings, read_settings, with_setting
from publisher.site import Site, reading
from publisher.snapshot import Snapshot
from publisher.summary import Summary
from unimarc.errors import InputError, UnilodError
from unimarc.reading import ReadOptions
from unimarc.spreadsheet import Sheet

Inputs = Sequence[str | Path]


def load(
    site: Site,
    inputs: Inputs,
    plan: Plan,
    options: ReadOptions,
    *,
    full: bool = False,
    force: bool = False,
    rejects_file: Path | None = None,
    action: str = "load",
    also: Callable[[Run], None] | None = None,
) -> Summary:
    """`also` runs in the same transaction, once the records are in."""
    if not inputs:
        raise InputError("No files were given. Name the files or folders to read.")
    reports = site.path / REPORTS

    def change(run: Run) -> None:
        kept = rejects_file or reports / f"{datetime.now(UTC):%Y%m%dT%H%M%S}-{run.release}.rejects"
        with Rejects(site.path / WORK / "rejects") as rejects:
            tally, cut_short = staging.stage_files(run, inputs, plan.source, options, rejects)
            if run.summary.rejected == run.summary.read > 0:
                raise InputError(f"No record could be read. {run.summary.remarks['rejected'].example}")
            intake.select(run, rejects, force=force)
            if full:
                intake.withdraw_absent(run, plan.source, rejects, "" if force else cut_short)
        intake.count_changes(run, force=force, dry_run=plan.dry_run)
        if not plan.dry_run:
            run.summary.rejects_file = rejects.move_to(kept)
        _report_coverage(run, tally, plan.source, reports if plan.serving and not plan.dry_run else None)
        intake.add_versions(run)
        intake.derive(run)
        if also:
            also(run)

    return publish(site, action, plan, change)


def _report_coverage(run: Run, tally: coverage.Tally, source: str, folder: Path | None) -> None:
    rows = coverage.rows(tally, run.settings.mapping_for(source))
    fates = ("published", "withheld", "not_understood")
    run.summary.values = {fate: sum(getattr(row, fate) for row in rows) for fate in fates}
    if folder and rows:
        text = StringIO()
        sheet = Sheet(text, coverage.Row._fields)
        for row in rows:
            sheet.add(row)
        with whole_file(folder / "coverage.csv") as file:
            file.write(text.getvalue().encode())
        run.summary.coverage_file = str(folder / "coverage.csv")


@contextmanager
def temporary_site(
    inputs: Inputs, plan: Plan, options: ReadOptions, rejects_file: Path, settings_file: Path | None = None
) -> Iterator[tuple[Snapshot, Summary]]:
    """The records as a site with no graph store, dumps or indexes."""
    with TemporaryDirectory(prefix="unilod-") as folder:
        if settings_file:
            text = read_settings(settings_file)
            shapes = parse_settings(text, settings_file).validation.shapes
            Path(folder, SETTINGS).write_text(with_setting(text, "validation", "shapes", shapes), encoding="utf-8")
        summary = load(Site(folder), inputs, replace(plan, serving=False), options, rejects_file=rejects_file)
        summary.release = None
        with reading(folder) as snapshot:
            yield snapshot, summary


def decide(site: Site, action: str, entries: Callable[[Snapshot], list[decisions.Entry]]) -> Summary:
    """Record decisions, which are worked out from the site while it is locked."""
    site.require()

    def change(run: Run) -> None:
        for entry in entries(Snapshot(run.catalogue, site.path, run.settings, run.primer)):
            run.summary.decisions.append(decisions.add(run, entry))

    return publish(site, action, Plan(), change)


def undo(site: Site, number: int) -> Summary:
    site.require()
    return publish(site, f"undo decision {number}", Plan(), lambda run: decisions.undo(run, number))


def rebuild(site: Site, plan: Plan) -> Summary:
    site.require()
    return publish(site, "rebuild", replace(plan, rebuild=True), lambda run: None)


def rollback(site: Site, plan: Plan, release: int | None) -> Summary:
    """Publish the records and decisions of an earlier release again; by default, of the one before this."""
    with reading(site.path) as snapshot:
        number = snapshot.number - 1 if release is None else release

    def change(run: Run) -> None:
        db = run.catalogue
        oldest, current = db.execute("SELECT min(number), max(number) FROM release WHERE NOT pruned").fetchone()
        if not oldest <= number < current:
            choice = f"Choose from {oldest} to {current - 1}." if oldest < current else "There is no earlier one."
            raise UnilodError(f"The site can't go back to release {number}. {choice}")
        db.steps(_DIFFERENCES, number=number)
        intake.accept_stored(run)
        db.execute("INSERT INTO scratch.accepted SELECT record, NULL FROM scratch.earlier WHERE version IS NULL")
        intake.count_changes(run, force=True)
        intake.add_versions(run, going_back=True)
        intake.derive(run)
        decisions.restore(run, number)

    return publish(site, f"rollback to {number}", plan, change)


_DIFFERENCES = """
CREATE TABLE scratch.earlier AS SELECT record.id AS record, iif(old.data IS NULL, NULL, old.id) AS version
FROM record JOIN version AS new ON new.id = record.version
LEFT JOIN version AS old ON old.id = (SELECT max(id) FROM version WHERE record = record.id AND release <= :number)
WHERE new.release > :number AND new.fingerprint != coalesce(old.fingerprint, x'');
INSERT INTO scratch.restage SELECT version FROM scratch.earlier WHERE version IS NOT NULL
"""
