"""Noticing that what was derived no longer follows from the settings or from this unilod, and deriving it again."""

from functools import cache
from hashlib import blake2b
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

import msgspec

from mapping.terms import ABOUT, BASE, LABELS, prefixes
from publisher import browsing, intake, search
from publisher.catalogue import schema
from publisher.run import Run
from publisher.settings import Settings
from publisher.snapshot import Snapshot
from unimarc.errors import UnilodError


@cache
def code_digest() -> bytes:
    """A version number would miss an install from git, so the code itself is compared."""
    digest = blake2b(digest_size=16)
    for package in ("unimarc", "mapping", "shapes", "publisher"):
        for path in sorted(Path(str(files(package))).rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.read_bytes())
    for library in ("pycountry", "python-stdnum"):
        digest.update(version(library).encode())
    return digest.digest()


def _inputs(settings: Settings, sources: list[str]) -> bytes:
    parts = [settings.validation, settings.mapping_for(""), [settings.mapping_for(source) for source in sources]]
    digest = blake2b(msgspec.json.encode(parts, order="deterministic"), digest_size=16)
    for path in map(Path, settings.validation.shapes):
        digest.update(path.read_bytes() if path.is_file() else b"")
    return digest.digest()


def is_current(run: Run) -> bool:
    db = run.catalogue
    sources = msgspec.json.decode(db.meta("sources") or "[]")
    return bool(db.meta("code") == code_digest() and db.meta("inputs") == _inputs(run.settings, sources))


def mark_current(run: Run) -> None:
    db = run.catalogue
    sources = [source for (source,) in db.execute("SELECT DISTINCT source FROM record ORDER BY 1")]
    db.set_meta("sources", msgspec.json.encode(sources))
    db.set_meta("code", code_digest())
    db.set_meta("inputs", _inputs(run.settings, sources))


def require_current(site: Snapshot) -> None:
    """For readers of packed descriptions and claims, whose form may differ between versions."""
    if site.db.meta("code") != code_digest():
        raise UnilodError(f"{site.site} was built by another version of unilod. Run: unilod rebuild {site.site}")


def derive_again(run: Run) -> None:
    run.rederiving = True
    run.catalogue.remake_derived(schema("derived") + search.SCHEMA + browsing.SCHEMA)
    run.catalogue.steps("""
        INSERT INTO scratch.restage SELECT version FROM record ORDER BY 1;
        INSERT INTO scratch.dirty SELECT id FROM document WHERE state = 'live'""")
    intake.accept_stored(run)
    intake.derive(run)


def primer(base: str) -> bytes:
    """Text that descriptions and documents are full of, for the compressor. A site keeps the one it began with."""
    namespaces = prefixes(BASE)
    terms = sorted(f"{ABOUT} <{namespaces[name.partition(':')[0]]}{name.partition(':')[2]}> " for name in LABELS)
    paths = [f"#about> .\n<{base}{segment}/" for segment in ("auth", "bib", "work", "expression", "agent", "concept")]
    return "".join([*terms, '"^^<http://www.w3.org/2001/XMLSchema#date> .\n', *paths]).encode()
