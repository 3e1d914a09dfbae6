"""A site's folder, and reading from it."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from msgspec.structs import replace

from publisher.catalogue import Catalogue, open_catalogue
from publisher.files import CATALOGUE, SETTINGS, whole_file
from publisher.settings import Settings, default_text, parse_settings, read_settings, with_setting
from publisher.snapshot import Snapshot
from publisher.uris import DEFAULT_BASE, checked_base
from unimarc.errors import UnilodError


class Site:
    """Safe to share between threads. Each `read` sees the release that is current when it starts."""

    def __init__(self, path: str | Path) -> None:
        self.path = Path(path)
        self._settings_file = str(self.path / SETTINGS)
        self._lock = threading.Lock()
        self._idle: list[Catalogue] = []
        self._pid = os.getpid()
        self._primer = b""
        self._settings: tuple[object, Settings] | None = None

    @property
    def exists(self) -> bool:
        return (self.path / CATALOGUE).is_file()

    def require(self) -> None:
        if not self.exists:
            raise UnilodError(f"{self.path}: not a unilod site. Make one with: unilod load {self.path} FILE")

    def start(self, base_uri: str | None) -> Path:
        """Write the settings of a site that has none."""
        path = self.path / SETTINGS
        if path.exists() or self.exists:
            raise UnilodError(f"{self.path} has its settings already. Edit {path}.")
        text = with_setting(default_text(), "", "base_uri", checked_base(base_uri or DEFAULT_BASE))
        with whole_file(path) as file:
            file.write(text.encode())
        return path

    def settings_text(self, catalogue: Catalogue | None) -> str:
        """unilod.toml; if that is lost, as it was at the last release."""
        try:
            return read_settings(self.path / SETTINGS)
        except FileNotFoundError:
            return str(catalogue.meta("settings text")) if catalogue else default_text()

    @contextmanager
    def read(self) -> Iterator[Snapshot]:
        db = self._connection()
        try:
            db.execute("BEGIN")
            self._primer = self._primer or db.meta("primer")
            yield Snapshot(db, self.path, self._current_settings(db), self._primer)
        except BaseException:
            db.close()  # it may hold an unfinished cursor, which would pin this release
            raise
        else:
            db.rollback()
            with self._lock:
                self._idle.append(db)

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()

    def _connection(self) -> Catalogue:
        with self._lock:
            if self._pid != os.getpid():  # SQLite connections must not cross a fork
                self._pid, self._idle = os.getpid(), []
            if self._idle:
                return self._idle.pop()
        self.require()
        return open_catalogue(self.path / CATALOGUE)

    def _current_settings(self, db: Catalogue) -> Settings:
        base = db.meta("base")
        try:
            state = base, os.stat(self._settings_file).st_mtime_ns
        except FileNotFoundError:
            state = base, 0
        if not self._settings or self._settings[0] != state:
            try:
                settings = parse_settings(self.settings_text(db), self.path / SETTINGS)
            except UnilodError:
                if not self._settings:
                    raise
                settings = self._settings[1]  # a slip of the editor doesn't take a running server down
            self._settings = state, replace(settings, base_uri=base)
        return self._settings[1]


@contextmanager
def reading(path: str | Path) -> Iterator[Snapshot]:
    """The current release of a site, for one job."""
    site = Site(path)
    try:
        with site.read() as snapshot:
            yield snapshot
    finally:
        site.close()
