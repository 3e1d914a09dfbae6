"""A site in one file, and a site from that file."""

import sqlite3
from contextlib import closing
from pathlib import Path

from publisher.catalogue import open_catalogue
from publisher.files import CATALOGUE
from publisher.release import Plan, publish
from publisher.site import Site, reading
from publisher.summary import Summary
from unimarc.errors import UnilodError


def _copy(source: sqlite3.Connection, target: Path, journal: str, settings_text: str | None = None) -> None:
    partial = target.with_name(f".{target.name}.partial")
    target.parent.mkdir(parents=True, exist_ok=True)
    partial.unlink(missing_ok=True)
    try:
        with closing(sqlite3.connect(partial, isolation_level=None)) as copy:
            source.backup(copy)
            if settings_text:
                copy.execute("UPDATE meta SET value = ? WHERE name = 'settings text'", (settings_text,))
            copy.execute(f"PRAGMA journal_mode = {journal}")
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def back_up(site: Site, target: Path) -> int:
    """Copy the catalogue as of one release, even during a load, with the settings in it. Gives that release."""
    if target.is_dir() or target.resolve().is_relative_to(site.path.resolve()):
        raise UnilodError(f"{target}: name a file outside the site's own folder for the backup.")
    if target.exists() and target.stat().st_size:
        try:
            open_catalogue(target).close()
        except UnilodError:
            raise UnilodError(f"{target} exists and is not an earlier backup. Choose another name.") from None
    with reading(site.path) as snapshot:
        _copy(snapshot.db, target, "DELETE", site.settings_text(snapshot.db))
        return snapshot.number


def restore(backup: Path, site: Site, plan: Plan) -> Summary:
    if site.exists:
        raise UnilodError(f"{site.path} is a site already. Restore into a new folder.")
    if not backup.is_file():
        raise UnilodError(f"{backup}: no such file. Name a file written by unilod backup.")
    with closing(open_catalogue(backup)) as source:
        _copy(source, site.path / CATALOGUE, "WAL")
    return publish(site, "restore", plan, lambda run: None)
