"""Telling a corrected title from another book under the same record number."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby, product
from operator import itemgetter

from publisher import decisions
from publisher.packing import unpack_claims
from publisher.run import Run

ALIKE = 0.6

# Whether the record had links, to its authors and subjects among others, and has kept none of them.
_ALL_LINKS_NEW = """
SELECT count(*) AND NOT total(EXISTS (SELECT 1 FROM mention WHERE reference = old.reference AND record = ?1))
FROM scratch.old_mention AS old WHERE record = ?1
"""


def follow_titles(run: Run) -> None:
    """A claim is known by its title, so a correction must carry its place and its decisions to the new one."""
    db = run.catalogue
    rows = db.execute("""
        SELECT record, key, claims, slot FROM scratch.touched CROSS JOIN placement USING (record)
        JOIN description USING (record) JOIN document ON id = record WHERE claims IS NOT NULL ORDER BY record""")
    renamed = {}
    for (record, key, claims), placed in groupby(rows, itemgetter(0, 1, 2)):
        old, new = {row[3] for row in placed}, {slot for slot, _ in unpack_claims(claims)}
        for lost, gained in _pairs(run, record, old - new, new - old):
            renamed[key, lost] = record, gained
    for table in ("placement", "former_placement"):
        db.executemany(
            f"UPDATE OR IGNORE {table} SET slot = ? WHERE record = ? AND slot = ?",
            [(gained, record, lost) for (_, lost), (record, gained) in renamed.items()],
        )
    decisions.rename_claims(run, {claim: gained for claim, (_, gained) in renamed.items()})


def _pairs(run: Run, record: int, lost: set[str], gained: set[str]) -> Iterator[tuple[str, str]]:
    ranked = sorted(((SequenceMatcher(None, *pair).ratio(), *pair) for pair in product(lost, gained)), reverse=True)
    for likeness, old, new in ranked:
        if likeness >= ALIKE and old in lost and new in gained:
            lost.remove(old)
            gained.remove(new)
            yield old, new
    if len(lost) == len(gained) == 1 and not run.catalogue.one(_ALL_LINKS_NEW, record):
        yield lost.pop(), gained.pop()
