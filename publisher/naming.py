"""Giving each new group its URI: the one that its members had, if it is their rightful heir."""

from itertools import count

from publisher.packing import opaque_id
from publisher.run import Run


def name_groups(run: Run) -> None:
    db = run.catalogue
    run.progress.start("Naming works")
    db.execute(
        "UPDATE scratch.new_group SET document = (SELECT id FROM document WHERE key = new_group.key) WHERE anchored"
    )
    for level in ("work", "expression"):
        db.execute(_OVERLAPS.format(level=level))
    for pairs in (_HEIRS, _RETURNING, _RENUMBERED):
        _hand_over(run, pairs)
    _mint(run)
    db.steps(_RECORD_OUTCOME)
    run.summary.split = db.one("SELECT count(DISTINCT document) FROM scratch.moved WHERE document IN scratch.taken")


# For each claim that was in a computed group, the group that it is in now, or null if the claim is gone.
_OVERLAPS = """
INSERT INTO scratch.overlap SELECT document.id, new.{level}, record, slot, record NOT IN scratch.revised
FROM scratch.grouped CROSS JOIN placement AS old USING (record) JOIN document ON document.id = old.{level}
LEFT JOIN scratch.new_member AS new USING (record, slot) WHERE key NOT LIKE 'auth/%'
"""

# The largest overlap wins. In a tie: the part that didn't change, then the one with no URI of its own to go back to.
_HEIRS = """
SELECT overlap.document, new_group.id FROM scratch.overlap JOIN scratch.new_group ON new_group.id = overlap.new_group
JOIN document ON document.id = overlap.document WHERE NOT anchored GROUP BY 1, 2
ORDER BY count(*) DESC, sum(unchanged) DESC,
    sum(EXISTS (SELECT 1 FROM former_placement AS former JOIN document AS retired ON retired.id = former.document
        WHERE former.record = overlap.record AND former.slot = overlap.slot AND retired.state != 'live'
        AND retired.kind = level)),
    new_group.key = document.key DESC, created, document.key, new_group.key
"""

# A retired URI goes back to the claims that were its last members.
_RETURNING = """
SELECT document.id, new_group.id FROM scratch.grouped CROSS JOIN former_placement AS former USING (record)
JOIN scratch.new_member USING (record, slot) JOIN document ON document.id = former.document
JOIN scratch.new_group ON new_group.id = iif(document.kind = 'work', work, expression)
WHERE state != 'live' AND new_group.document IS NULL GROUP BY 1, 2
ORDER BY count(*) DESC, changed DESC, document.key, new_group.key
"""


# A record was deleted, and the same book came under another number: same block, same title, same label.
_RENUMBERED = """
SELECT * FROM (
    SELECT document, new_group FROM (
        SELECT DISTINCT overlap.document, new_group.id AS new_group FROM scratch.overlap
        CROSS JOIN scratch.old_block USING (record)
        CROSS JOIN block USING (block)
        CROSS JOIN scratch.new_member AS new ON new.record = block.record AND new.slot = overlap.slot
        CROSS JOIN document ON document.id = overlap.document
        CROSS JOIN scratch.new_group ON new_group.id = iif(document.kind = 'work', new.work, new.expression)
        CROSS JOIN grouping ON grouping.document = overlap.document
        WHERE overlap.new_group IS NULL AND new_group.document IS NULL AND grouping.data = new_group.data
    ) GROUP BY document HAVING count(*) = 1
) GROUP BY new_group HAVING count(*) = 1
"""


def _hand_over(run: Run, pairs: str) -> None:
    db = run.catalogue
    db.execute(f"CREATE TABLE scratch.pair AS {pairs}")
    for document, group in db.execute("SELECT * FROM scratch.pair ORDER BY rowid"):
        if db.execute(
            "UPDATE scratch.new_group SET document = ?1 WHERE id = ?2 AND document IS NULL AND ?1 NOT IN scratch.taken",
            (document, group),
        ).rowcount:
            db.execute("INSERT INTO scratch.taken VALUES (?)", (document,))
    db.execute("DROP TABLE scratch.pair")


def _mint(run: Run) -> None:
    db = run.catalogue
    clashes = db.execute("""SELECT id, level, key FROM scratch.new_group
        WHERE document IS NULL AND EXISTS (SELECT 1 FROM document WHERE key = new_group.key)""")
    for group, level, key in clashes.fetchall():
        keys = (f"{level}/{opaque_id(f'{key} {attempt}')}" for attempt in count(1))
        unused = next(each for each in keys if not db.one("SELECT 1 FROM document WHERE key = ?", each))
        db.execute("UPDATE scratch.new_group SET key = ? WHERE id = ?", (unused, group))
    db.steps("""
        INSERT INTO document (key, kind) SELECT key, level FROM scratch.new_group WHERE document IS NULL ORDER BY id;
        UPDATE scratch.new_group SET document = (SELECT id FROM document WHERE key = new_group.key)
            WHERE document IS NULL""")


_RECORD_OUTCOME = """
-- Where the members of each old group went: its split-off parts if it lives on, else its successors.
INSERT OR IGNORE INTO scratch.moved SELECT overlap.document, new_group.document
    FROM scratch.overlap JOIN scratch.new_group ON id = overlap.new_group WHERE overlap.document != new_group.document;
INSERT OR IGNORE INTO successor SELECT document, successor FROM scratch.moved WHERE document IN scratch.taken;
INSERT OR IGNORE INTO former_placement SELECT record, slot, document FROM scratch.overlap
    WHERE new_group IS NULL OR document NOT IN scratch.taken;

-- Only the records whose place has changed are written.
CREATE TABLE scratch.placed (record, slot, work, expression, PRIMARY KEY (record, slot)) WITHOUT ROWID;
INSERT INTO scratch.placed SELECT record, slot, works.document, expressions.document FROM scratch.new_member
    JOIN scratch.new_group AS works ON works.id = work
    LEFT JOIN scratch.new_group AS expressions ON expressions.id = expression;

CREATE TABLE scratch.replaced (record INTEGER PRIMARY KEY);
INSERT OR IGNORE INTO scratch.replaced SELECT record FROM scratch.grouped CROSS JOIN placement AS old USING (record)
    LEFT JOIN scratch.placed AS new USING (record, slot) WHERE old.work IS NOT new.work
    OR old.expression IS NOT new.expression;
INSERT OR IGNORE INTO scratch.replaced SELECT record FROM scratch.placed
    WHERE NOT EXISTS (SELECT 1 FROM placement WHERE record = placed.record AND slot = placed.slot);

CREATE TABLE scratch.left (document INTEGER PRIMARY KEY);
INSERT OR IGNORE INTO scratch.left SELECT work FROM placement WHERE record IN scratch.replaced;
INSERT OR IGNORE INTO scratch.left SELECT expression FROM placement WHERE record IN scratch.replaced AND expression;
INSERT OR IGNORE INTO scratch.dirty SELECT document FROM scratch.left;
DELETE FROM placement WHERE record IN scratch.replaced;
INSERT INTO placement SELECT * FROM scratch.placed WHERE record IN scratch.replaced;
DELETE FROM grouping WHERE document IN scratch.left;

-- A group whose label or sources differ must be written again, even with the same members.
UPDATE scratch.new_group SET sources = (SELECT json_group_array(source.document) FROM json_each(new_group.sources)
    JOIN scratch.new_group AS source ON source.id = value) WHERE sources IS NOT NULL;
INSERT OR IGNORE INTO scratch.dirty SELECT document FROM scratch.new_group LEFT JOIN grouping USING (document)
    WHERE grouping.data IS NOT new_group.data OR grouping.sources IS NOT new_group.sources;
INSERT OR REPLACE INTO grouping SELECT document, sources, data FROM scratch.new_group;

-- A link to the work of a manifestation goes with that manifestation.
INSERT OR IGNORE INTO scratch.touched SELECT record FROM mention WHERE reference IN (
    SELECT id FROM reference WHERE through != ''
    AND target IN (SELECT record FROM scratch.replaced UNION ALL SELECT record FROM scratch.touched));
INSERT OR IGNORE INTO scratch.touched SELECT record FROM scratch.replaced
"""
