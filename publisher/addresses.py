"""Giving each record whose 003 is the site's own that URI, unless two records claim it."""

from publisher.run import Run
from publisher.uris import path_of


def assign(run: Run) -> None:
    db = run.catalogue
    db.steps("""
        INSERT OR IGNORE INTO scratch.touched
        SELECT record FROM address_claim WHERE path IN scratch.changed_path;

        CREATE TABLE scratch.readdress AS SELECT * FROM (
            SELECT document.id, key, state, document.address AS old, path,
                (SELECT count(*) FROM address_claim AS rival WHERE rival.path = address_claim.path) AS claims,
                description.address AS wanted
            FROM scratch.touched CROSS JOIN document ON document.id = touched.record
            LEFT JOIN address_claim USING (record) LEFT JOIN description USING (record)
        ) WHERE old IS NOT NULL OR claims""")
    for document, key, state, old, path, claims, wanted in db.execute("SELECT * FROM scratch.readdress"):
        if claims > 1:
            run.summary.remark(
                "duplicate-003", f"{key}: another record has the same 003, so neither is served at {path}."
            )
        new = wanted if claims == 1 else None
        if new:
            _claim(run, document, key, path, new)
        if new == old:
            continue
        if state == "live" and not old:
            db.execute("INSERT OR IGNORE INTO address VALUES (?, ?, ?)", (path_of(key), key, document))
        db.execute("UPDATE document SET address = ? WHERE id = ?", (new, document))
        db.execute("INSERT INTO scratch.readdressed VALUES (?)", (document,))
    db.steps("""
        -- Whatever holds a URI that has changed is written again.
        INSERT OR IGNORE INTO scratch.dirty SELECT source FROM link WHERE target IN scratch.readdressed;
        INSERT OR IGNORE INTO scratch.dirty SELECT document FROM successor WHERE successor IN scratch.readdressed;
        INSERT OR IGNORE INTO scratch.touched SELECT record FROM placement
            WHERE work IN scratch.readdressed OR expression IN scratch.readdressed""")


def _claim(run: Run, document: int, key: str, path: str, address: str) -> None:
    db = run.catalogue
    holder = db.execute("SELECT id, key FROM address JOIN document ON id = document WHERE path = ?", (path,)).fetchone()
    if holder and holder[0] != document:
        run.summary.remark("reused-003", f"{key} now has the 003 that {holder[1]} had; check that they are the same.")
        # The earlier holder, or what it has moved to, must stop saying that it is the same thing.
        db.execute("INSERT OR IGNORE INTO scratch.dirty VALUES (?)", (holder[0],))
    db.execute("INSERT OR REPLACE INTO address VALUES (?, ?, ?)", (path, address, document))
