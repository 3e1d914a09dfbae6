"""The SQLite catalogue: opening it, its format version, and the helpers that every stage's SQL uses."""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from importlib.resources import files
from pathlib import Path
from typing import Any

import msgspec

from unimarc.errors import UnilodError

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"uLOD")
EACH = "(SELECT value FROM json_each(?))"
"""A list given as one parameter, by `Catalogue.among`."""


def as_json(values: object) -> str:
    return msgspec.json.encode(values).decode()


def schema(name: str) -> str:
    return files("publisher").joinpath(f"{name}.sql").read_text(encoding="utf-8")


class Catalogue(sqlite3.Connection):
    def one(self, sql: str, *parameters: object) -> Any:
        """The first column of the first row, or None."""
        row = self.execute(sql, parameters).fetchone()
        return row[0] if row else None

    def among(self, sql: str, values: Iterable[object], *parameters: object) -> sqlite3.Cursor:
        """Run a statement whose first parameter is `EACH`."""
        return self.execute(sql, (as_json(list(values)), *parameters))

    def steps(self, script: str, **parameters: object) -> None:
        """Run several statements inside the open transaction, which `executescript` would commit."""
        for statement in re.sub("--.*", "", script).split(";"):
            self.execute(statement, parameters)

    def batches(self, table: str, column: str, size: int) -> Iterator[list[Any]]:
        """The values of an indexed column, in order. Unlike a cursor, it lets the caller write in between."""
        batch = self.execute(f"SELECT {column} FROM {table} ORDER BY 1 LIMIT ?", (size,)).fetchall()
        while batch:
            yield [value for (value,) in batch]
            batch = self.execute(
                f"SELECT {column} FROM {table} WHERE {column} > ? ORDER BY 1 LIMIT ?", (batch[-1][0], size)
            ).fetchall()

    def count(self, table: str) -> int:
        return int(self.one(f"SELECT count(*) FROM {table}"))

    def meta(self, name: str) -> Any:
        return self.one("SELECT value FROM meta WHERE name = ?", name)

    def set_meta(self, name: str, value: object) -> None:
        self.execute("INSERT OR REPLACE INTO meta VALUES (?, ?)", (name, value))

    def remake_derived(self, script: str) -> None:
        """Replace the tables that the last such script made with those of this one."""
        for table in msgspec.json.decode(self.meta("derived tables") or "[]"):
            self.execute(f"DROP TABLE IF EXISTS {table}")
        self.steps(script)
        self.set_meta("derived tables", as_json(re.findall(r"CREATE (?:VIRTUAL )?TABLE (\w+)", script)))


def _connect(path: Path, mode: str) -> Catalogue:
    return sqlite3.connect(
        f"{path.resolve().as_uri()}?mode={mode}",
        uri=True,
        factory=Catalogue,
        isolation_level=None,
        check_same_thread=False,
        timeout=30,
        cached_statements=256,
    )


def create_catalogue(path: Path) -> Catalogue:
    """A new catalogue with no journal. It is renamed into place once it is whole."""
    catalogue = _connect(path, "rwc")
    catalogue.executescript(
        f"""PRAGMA page_size = 8192; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
        PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT_VERSION}; {schema("catalogue")}"""
    )
    return catalogue


def open_catalogue(path: Path, *, writable: bool = False) -> Catalogue:
    try:
        catalogue = _connect(path, "rw" if writable else "ro")
        application, version = catalogue.one("PRAGMA application_id"), catalogue.one("PRAGMA user_version")
    except sqlite3.Error as error:
        raise UnilodError(f"{path}: can't be opened ({error}). Check its permissions, or restore a backup.") from None
    if application != APPLICATION_ID:
        catalogue.close()
        raise UnilodError(f"{path}: not a unilod catalogue. Restore a backup.")
    if version > FORMAT_VERSION:
        catalogue.close()
        raise UnilodError(
            f"{path}: the site has format version {version}, and this unilod reads up to {FORMAT_VERSION}. "
            "Upgrade unilod."
        )
    return catalogue
