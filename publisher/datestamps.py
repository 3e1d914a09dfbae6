"""Dating records for harvesters, who ask for what has changed since their last visit."""

import re

import msgspec
from isal import igzip

from mapping.views import lrm
from publisher.catalogue import EACH
from publisher.files import ADDED, REMOVED
from publisher.snapshot import Snapshot
from publisher.uris import uri_of

_OWN = """
INSERT OR REPLACE INTO datestamp SELECT id, kind, source, release, release
FROM change CROSS JOIN record ON id = document WHERE release = ? AND (live OR id IN (SELECT record FROM datestamp))
"""
_UPDATED = """
SELECT coalesce(address, key), id FROM change CROSS JOIN document ON id = document
WHERE release = ? AND action = 'update'
"""
# The documents that link to a changed one, and the records of the works and expressions among them all.
_AT_A_DISTANCE = f"""
WITH changed AS MATERIALIZED {EACH},
near AS MATERIALIZED (SELECT value FROM changed UNION SELECT source FROM link WHERE target IN changed)
UPDATE datestamp SET restated = ? WHERE record IN (
    SELECT value FROM near UNION SELECT record FROM placement WHERE work IN near
    UNION SELECT record FROM placement WHERE expression IN near)
"""
# A work that only gains or loses an edition leaves the views of its other editions as they were.
_SUBJECT = re.compile(
    rf"^<([^#>]*)#about> (?!{lrm.REALIZED_THROUGH}|{lrm.EMBODIED_IN}|<[^>]*#groupedBy>)".encode(), re.MULTILINE
)


def stamp(site: Snapshot) -> None:
    """Runs inside the transaction that makes a release, once its differences are written."""
    db, settings = site.db, site.settings
    db.execute(_OWN, (site.number,))
    if site.number > 1:
        db.among(_AT_A_DISTANCE, _reworded(site), site.number)
    if _has_changed(site, "record settings", (settings.base_uri, settings.mapping, settings.source_profiles)):
        db.execute("UPDATE datestamp SET changed = ?1, restated = ?1", (site.number,))
    if _has_changed(site, "view settings", (settings.edm, settings.publisher)):
        db.execute("UPDATE datestamp SET restated = ?", (site.number,))


def _has_changed(site: Snapshot, name: str, settings: object) -> bool:
    """Since the release before. They are remembered for the next."""
    before, now = site.db.meta(name), msgspec.json.encode(settings)
    site.db.set_meta(name, now)
    return before not in (None, now)


def _reworded(site: Snapshot) -> set[int]:
    """The documents in which the release changed something that the view of another may repeat."""
    updated = {uri_of(address, site.base).encode(): id for address, id in site.db.execute(_UPDATED, (site.number,))}
    found: set[int] = set()
    for name in (ADDED, REMOVED) if updated else ():
        with igzip.open(site.folder / name) as file:  # type: ignore[no-untyped-call]
            while chunk := file.read(1 << 20) + file.readline():
                found.update(updated[uri] for uri in updated.keys() & _SUBJECT.findall(chunk))
    return found
