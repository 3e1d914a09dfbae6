"""Making a release. It becomes current in one commit, so a crash leaves the last one whole."""

import shutil
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

import msgspec

from publisher import addresses, assembly, corrections, derivation, ledger, links, naming, works
from publisher.catalogue import Catalogue, create_catalogue, open_catalogue, schema
from publisher.files import CATALOGUE, RELEASES, SETTINGS, STORE, WORK, release_folder, whole_file
from publisher.locks import only_one
from publisher.progress import Progress
from publisher.run import Run
from publisher.settings import Settings, parse_settings, with_setting
from publisher.site import Site
from publisher.snapshot import Snapshot
from publisher.summary import Summary
from publisher.uris import checked_base, checked_source
from publisher.workers import Workers
from unimarc.errors import UnilodError

LOCK = ".lock"
CACHE_KB = 300_000


@dataclass(frozen=True, kw_only=True)
class Plan:
    """How a release is to be made."""

    base_uri: str | None = None
    change_base_uri: bool = False
    source: str = ""
    profiles: Sequence[str] = ()
    dry_run: bool = False
    rebuild: bool = False
    serving: bool = True
    validating: bool = False  # a site that is served is always validated
    jobs: int | None = None
    scheduler: str | None = None
    progress: Progress = field(default_factory=Progress)


def publish(site: Site, action: str, plan: Plan, change: Callable[[Run], None]) -> Summary:
    """Let `change` alter the records or decisions, then redo all that it affects."""
    checked_source(plan.source)
    try:
        with _locked(site), _opened(site) as db:
            return _publish(site, db, action, plan, change)
    except (OSError, sqlite3.OperationalError) as error:
        cause = getattr(error, "strerror", None) or error
        place = getattr(error, "filename", None) or site.path
        raise UnilodError(f"{place}: {cause}. The site is as it was; check the free space and permissions.") from error


def _publish(site: Site, db: Catalogue, action: str, plan: Plan, change: Callable[[Run], None]) -> Summary:
    number = (db.one("SELECT max(number) FROM release") or 0) + 1
    text, settings = _settings(site, db if number > 1 else None, plan)
    if number == 1:
        db.set_meta("primer", derivation.primer(settings.base_uri))
    validating = plan.serving or plan.validating or settings.validation.on_violation != "publish"
    folder = release_folder(site.path, number)
    shutil.rmtree(folder, ignore_errors=True)  # left by a run that was killed
    try:
        with Workers(plan.jobs, plan.scheduler) as workers:
            run = Run(db, settings, number, folder, workers, plan.progress, plan.serving, validating)
            if plan.rebuild or not derivation.is_current(run):
                derivation.derive_again(run)
            change(run)
            needed = _is_needed(site, run)
            if needed:
                _derive(run)
        _count(run)
        if plan.dry_run:
            shutil.rmtree(folder, ignore_errors=True)
            return run.summary
        if needed:
            _record(run, action, text)
            if plan.serving:
                _write_files(Snapshot(db, site.path, settings, run.primer), run, afresh=plan.rebuild)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    oldest = db.one("SELECT min(number) FROM release WHERE NOT pruned")
    _commit(site, db, text)
    _remove_pruned(site, oldest)
    return run.summary


@contextmanager
def _locked(site: Site) -> Iterator[None]:
    made = [folder for folder in (site.path, *site.path.parents) if not folder.exists()]
    if site.path.is_file():
        raise UnilodError(f"{site.path} is a file. Name the site's folder first, then the files to load.")
    site.path.mkdir(parents=True, exist_ok=True)
    with only_one(site.path / LOCK, f"{site.path} is busy: another unilod is changing it."):
        try:
            yield
        finally:
            _remove_if_unused(site, made)


def _remove_if_unused(site: Site, made: list[Path]) -> None:
    """A first load that comes to nothing leaves nothing."""
    if not site.exists:
        with suppress(OSError):
            (site.path / LOCK).unlink()
        for folder in (site.path / RELEASES, *made):
            with suppress(OSError):
                folder.rmdir()


@contextmanager
def _opened(site: Site) -> Iterator[Catalogue]:
    """The catalogue in a write transaction, with the run's scratch tables attached."""
    work = site.path / WORK
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir()
    try:
        db = open_catalogue(site.path / CATALOGUE, writable=True) if site.exists else create_catalogue(work / CATALOGUE)
        with closing(db):
            db.execute("ATTACH ? AS scratch", (str(work / "scratch.sqlite"),))
            db.executescript(f"""
                PRAGMA scratch.page_size = 16384; PRAGMA scratch.journal_mode = OFF; PRAGMA scratch.synchronous = OFF;
                PRAGMA cache_size = -{CACHE_KB}; PRAGMA scratch.cache_size = -{CACHE_KB // 2}; PRAGMA threads = 2;
                PRAGMA secure_delete = OFF; PRAGMA journal_size_limit = 50000000; {schema("scratch")}
                BEGIN IMMEDIATE""")
            yield db
    finally:
        shutil.rmtree(work, ignore_errors=True)


def _settings(site: Site, db: Catalogue | None, plan: Plan) -> tuple[str, Settings]:
    """The settings with what the command line gives, which is kept for later runs."""
    text, path = site.settings_text(db), site.path / SETTINGS
    settings = parse_settings(text, path)
    base = checked_base(plan.base_uri) if plan.base_uri else settings.base_uri
    if db and base != db.meta("base") and not plan.change_base_uri:
        raise UnilodError(
            f"The site is published under {db.meta('base')}, and {base} would change every URI. "
            "If that is meant, repeat with --change-base-uri."
        )
    if base != settings.base_uri or not db:
        text = with_setting(text, "", "base_uri", base)
    profiles = tuple(plan.profiles)
    if profiles and profiles != settings.mapping_for(plan.source).profiles:
        if plan.source:
            text = with_setting(text, "", "source_profiles", {**settings.source_profiles, plan.source: profiles})
        else:
            text = with_setting(text, "mapping", "profiles", profiles)
    return text, parse_settings(text, path)


def _is_needed(site: Site, run: Run) -> bool:
    db, last = run.catalogue, release_folder(site.path, run.release - 1)
    return bool(
        run.rederiving
        or db.one("SELECT 1 FROM scratch.touched")
        or db.meta("settings") != msgspec.json.encode(run.settings)
        or not (last if run.settings.sparql.remote_url else last / STORE).is_dir()
    )


def _derive(run: Run) -> None:
    addresses.assign(run)
    links.resolve(run)
    corrections.follow_titles(run)
    works.regroup(run)
    naming.name_groups(run)
    ledger.settle(run)
    assembly.write_documents(run)


def _count(run: Run) -> None:
    db, summary = run.catalogue, run.summary
    rows = db.execute("SELECT kind, count(*), sum(triples) FROM document WHERE state = 'live' GROUP BY 1").fetchall()
    summary.entities = {kind: count for kind, count, _ in rows if kind}
    summary.triples = sum(row[2] for row in rows)
    summary.records = db.one("SELECT count(*) FROM record WHERE live")


def _record(run: Run, action: str, settings_text: str) -> None:
    db = run.catalogue
    run.summary.release = run.release
    db.execute(
        "INSERT INTO release VALUES (?, ?, ?, ?, 0)",
        (run.release, _now(db), action, msgspec.json.encode(run.summary).decode()),
    )
    db.set_meta("base", run.settings.base_uri)
    db.set_meta("settings", msgspec.json.encode(run.settings))
    db.set_meta("settings text", settings_text)
    derivation.mark_current(run)
    oldest = run.release - run.settings.releases.keep + 1
    if db.execute("UPDATE release SET pruned = 1 WHERE number < ? AND NOT pruned", (oldest,)).rowcount:
        db.execute(
            """DELETE FROM version WHERE id IN (SELECT old.id FROM version AS old JOIN version AS new
            ON new.record = old.record AND new.release > old.release AND new.release <= ?)""",
            (oldest,),
        )


def _now(db: Catalogue) -> str:
    return max(datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"), db.one("SELECT max(published) FROM release") or "")


def _write_files(snapshot: Snapshot, run: Run, *, afresh: bool) -> None:
    from publisher.dumps import make_dumps
    from publisher.store import make_store

    if not run.settings.sparql.remote_url:
        make_store(snapshot, run.progress, afresh=afresh)
    make_dumps(snapshot, run.progress)
    # Harvesters ask for what was published since their last visit, so the date must be that of the commit.
    run.catalogue.execute("UPDATE release SET published = ? WHERE number = ?", (_now(run.catalogue), run.release))


def _commit(site: Site, db: Catalogue, settings_text: str) -> None:
    db.execute("COMMIT")
    if not site.exists:
        db.executescript("DETACH scratch; PRAGMA synchronous = FULL; PRAGMA journal_mode = WAL")
        db.close()
        _write_settings(site, settings_text)
        (site.path / WORK / CATALOGUE).replace(site.path / CATALOGUE)
    elif not (site.path / SETTINGS).exists() or site.settings_text(db) != settings_text:
        with suppress(OSError):  # the release is out, and the catalogue holds its settings
            _write_settings(site, settings_text)


def _write_settings(site: Site, text: str) -> None:
    with whole_file(site.path / SETTINGS) as file:
        file.write(text.encode())


def _remove_pruned(site: Site, oldest: int) -> None:
    for folder in Path(site.path, RELEASES).glob("[0-9]*"):
        if folder.name.isdigit() and int(folder.name) < oldest:
            shutil.rmtree(folder, ignore_errors=True)
