"""Deciding which staged records count, and making them the catalogue's current versions."""

from datetime import UTC, datetime

from publisher import staging
from publisher.packing import unpack_findings
from publisher.rejects import Rejects
from publisher.run import Run
from shapes.findings import VIOLATION
from unimarc.errors import UnilodError
from unimarc.keys import tilde_decode
from unimarc.reading import Raw

GUARDED_FROM = 100  # records; on a smaller site, any deletion is a large share

_IN_PLAY = "seq NOT IN scratch.set_aside"


def select(run: Run, rejects: Rejects, *, force: bool) -> None:
    """Accept the staged records that are new or changed, and account for all the others."""
    db, summary = run.catalogue, run.summary
    _set_aside_duplicates(run, rejects)
    _set_aside_stale(run, force)
    summary.violations, summary.warnings = db.execute(
        f"SELECT coalesce(sum(violations), 0), coalesce(sum(warnings), 0) FROM scratch.incoming WHERE {_IN_PLAY}"
    ).fetchone()
    _apply_violation_policy(run, rejects)
    _remark_on_unknown_deletions(run)
    summary.published = db.one(f"SELECT count(*) FROM scratch.incoming WHERE live AND {_IN_PLAY}")
    summary.deleted += db.one(f"SELECT count(*) FROM scratch.incoming WHERE NOT live AND {_IN_PLAY}")
    db.steps(f"""
        INSERT OR IGNORE INTO document (key) SELECT key FROM scratch.incoming WHERE {_IN_PLAY} ORDER BY seq;
        INSERT INTO scratch.accepted SELECT document.id, seq FROM scratch.incoming
        CROSS JOIN document USING (key) LEFT JOIN record USING (id) LEFT JOIN version ON version.id = record.version
        WHERE {_IN_PLAY} AND version.fingerprint IS NOT incoming.fingerprint ORDER BY seq""")


def _set_aside(run: Run, seq: int, rejects: Rejects | None = None, outcome: str = "", reason: str = "") -> None:
    db = run.catalogue
    db.execute("INSERT INTO scratch.set_aside VALUES (?)", (seq,))
    if rejects:
        file, offset, number, data = db.execute(
            "SELECT file, offset, number, raw FROM scratch.incoming JOIN scratch.payload USING (seq) WHERE seq = ?",
            (seq,),
        ).fetchone()
        rejects.keep(Raw(file, offset, number, data), outcome, reason)


def _set_aside_duplicates(run: Run, rejects: Rejects) -> None:
    """The later 005 wins. A deletion with no 005 can only be the last word, and content breaks a tie."""
    rows = run.catalogue.execute(
        """SELECT key, seq, fingerprint, file, number FROM scratch.incoming
        WHERE key IN (SELECT key FROM scratch.incoming GROUP BY key HAVING count(*) > 1)
        ORDER BY key, NOT live AND stamp = '' DESC, stamp DESC, live, fingerprint DESC"""
    )
    winner = ("", b"", "")
    for key, seq, fingerprint, file, number in rows:
        if key != winner[0]:
            winner = key, fingerprint, f"{file}, record {number}"
            continue
        run.summary.superseded += 1
        if fingerprint == winner[1]:
            _set_aside(run, seq)
        else:
            reason = f"{key} is also the key of a different record ({winner[2]}), which was used instead"
            _set_aside(run, seq, rejects, "superseded", reason)
            run.summary.remark("duplicate-key", f"{file}, record {number}: {reason}.")


def _set_aside_stale(run: Run, force: bool) -> None:
    """A stored 005 that lies in the future would block every correction, so `force` overrules it."""
    now = f"{datetime.now(UTC):%Y%m%d%H%M%S}9"
    rows = run.catalogue.execute(
        f"""SELECT seq, key, incoming.file, version.stamp FROM scratch.incoming CROSS JOIN document USING (key)
        JOIN record USING (id)
        JOIN version ON version.id = record.version
        WHERE {_IN_PLAY} AND incoming.stamp != '' AND incoming.stamp < version.stamp"""
    )
    for seq, key, file, stamp in rows.fetchall():
        if force and stamp > now:
            continue
        _set_aside(run, seq)
        run.summary.superseded += 1
        remedy = " That is in the future; replace it with --force." if stamp > now else ""
        run.summary.remark("older-005", f"{file}, {key}: the site keeps its later version, of {stamp[:8]}.{remedy}")


def _remark_on_unknown_deletions(run: Run) -> None:
    count, file, key = run.catalogue.execute(
        f"""SELECT count(*), file, min(key) FROM scratch.incoming WHERE NOT live AND {_IN_PLAY}
        AND NOT EXISTS (SELECT 1 FROM document JOIN record USING (id) WHERE key = incoming.key)"""
    ).fetchone()
    if count:
        run.summary.remark("unknown-deletion", staging.unknown_deletion(file, key), count)


def _apply_violation_policy(run: Run, rejects: Rejects) -> None:
    db, policy = run.catalogue, run.settings.validation.on_violation
    if policy == "publish":
        return
    faulty = db.execute(
        f"SELECT seq, key, file FROM scratch.incoming WHERE violations AND live AND {_IN_PLAY}"
    ).fetchall()
    for seq, key, file in faulty:
        findings = unpack_findings(db.one("SELECT findings FROM scratch.payload WHERE seq = ?", seq))
        reason = " ".join(f"[{each.rule}] {each.message}" for each in findings if each.severity == VIOLATION)
        if policy == "fail":
            raise UnilodError(
                f'{len(faulty):,} records break the format, and on_violation is "fail", so nothing was loaded. '
                f"The first is {key} in {file}: {reason} List them all with unilod validate."
            )
        _set_aside(run, seq, rejects, "held back", reason)
        run.summary.held_back += 1


def withdraw_absent(run: Run, source: str, rejects: Rejects, cut_short: str) -> None:
    """The files are the whole of the source, for the kinds of record that they hold; unless one is `cut_short`."""
    db = run.catalogue
    absent = db.execute(
        """SELECT id, key FROM record JOIN document USING (id) WHERE live AND source = ?
        AND record.kind IN (SELECT kind FROM scratch.incoming WHERE live)
        AND key NOT IN (SELECT key FROM scratch.incoming)""",
        (source,),
    ).fetchall()
    if absent and cut_short:
        run.summary.remark(
            "kept-despite-full",
            f"{cut_short} is cut short, so the {len(absent):,} records that the files lack are not deleted. "
            "Export again, or repeat with --force.",
        )
        return
    damaged = rejects.possible_numbers() if absent else set()
    for record, key in absent:
        if tilde_decode(key.rpartition("/")[2]) in damaged:
            run.summary.remark("kept-despite-full", f"{key} may be among the rejected records, so it is not deleted.")
        else:
            db.execute("INSERT INTO scratch.accepted VALUES (?, NULL)", (record,))


def count_changes(run: Run, *, force: bool, dry_run: bool = False) -> None:
    db, summary = run.catalogue, run.summary
    for was, now, count in db.execute(
        """SELECT coalesce(record.live, 0), coalesce(incoming.live, 0), count(*) FROM scratch.accepted
        LEFT JOIN scratch.incoming USING (seq) LEFT JOIN record ON record.id = accepted.record GROUP BY 1, 2"""
    ):
        summary.added += count * (now and not was)
        summary.changed += count * (now and was)
        summary.removed += count * (was and not now)
    if force or not summary.removed:
        return
    before, limit = db.one("SELECT count(*) FROM record WHERE live"), run.settings.releases.max_removed_percent
    if before > GUARDED_FROM and summary.removed * 100 > limit * before:
        excess = (
            f"This would remove {summary.removed:,} of the site's {before:,} records ({summary.removed / before:.1%}), "
            f"over the limit of {limit:g}%"
        )
        if not dry_run:
            raise UnilodError(f"{excess}, so nothing was changed. Check the export, or repeat with --force.")
        summary.remark("large-removal", f"{excess}, so the load will need --force.")


def add_versions(run: Run, *, going_back: bool = False) -> None:
    """A version with no 005 keeps that of the one before, so that an old file can't undo a deletion."""
    run.catalogue.steps(
        """
        INSERT INTO version (record, release, stamp, fingerprint, file, notes, data)
        SELECT record, :release, coalesce(nullif(stamp, ''), (
            SELECT stamp FROM version WHERE record = accepted.record AND NOT :going_back ORDER BY release DESC
        ), ''), coalesce(fingerprint, x''), coalesce(file, ''), notes, data
        FROM scratch.accepted LEFT JOIN scratch.incoming USING (seq) LEFT JOIN scratch.payload USING (seq);

        INSERT OR IGNORE INTO record SELECT record, kind, source, 0, 0, ''
        FROM scratch.accepted CROSS JOIN scratch.incoming USING (seq);

        UPDATE record SET version = (SELECT max(id) FROM version WHERE record = record.id AND release = :release),
            live = coalesce(incoming.live, 0), heading = coalesce(nullif(incoming.heading, ''), record.heading)
        FROM scratch.accepted LEFT JOIN scratch.incoming USING (seq) WHERE record.id = accepted.record;

        INSERT OR IGNORE INTO scratch.revised SELECT record FROM scratch.accepted""",
        release=run.release,
        going_back=going_back,
    )


def accept_stored(run: Run) -> None:
    """Stage the versions listed in `restage`, and accept them all."""
    staging.stage_versions(run, "scratch.restage")
    run.catalogue.steps("""
        INSERT INTO scratch.accepted SELECT document.id, seq FROM scratch.incoming CROSS JOIN document USING (key);
        DELETE FROM scratch.restage""")


def derive(run: Run) -> None:
    """Replace what was derived from each accepted record, and list what that may affect."""
    run.progress.start("Storing")
    run.catalogue.steps(_FORGET)
    run.catalogue.steps(_LEARN)
    staging.clear(run)


_OLD = "scratch.accepted CROSS JOIN description USING (record)"
_NEW = "scratch.accepted CROSS JOIN scratch.payload USING (seq)"

_FORGET = f"""
INSERT OR IGNORE INTO scratch.touched SELECT record FROM scratch.accepted;
INSERT OR IGNORE INTO scratch.changed_identity SELECT record FROM scratch.accepted
    LEFT JOIN description USING (record) LEFT JOIN scratch.payload USING (seq) LEFT JOIN scratch.incoming USING (seq)
    WHERE (description.identity IS NOT payload.identity OR description.live IS NOT incoming.live)
    AND EXISTS (SELECT 1 FROM reference WHERE target = record);
INSERT OR IGNORE INTO scratch.changed_name SELECT value FROM {_OLD}, json_each(names);
INSERT OR IGNORE INTO scratch.old_mention SELECT record, value FROM {_OLD}, json_each(refs) WHERE value IS NOT NULL;
INSERT OR IGNORE INTO scratch.changed_path SELECT path FROM scratch.accepted CROSS JOIN address_claim USING (record);
DELETE FROM name WHERE (name, record) IN (SELECT value, record FROM {_OLD}, json_each(names));
DELETE FROM mention WHERE (reference, record) IN (SELECT value, record FROM {_OLD}, json_each(refs));
DELETE FROM address_claim WHERE record IN (SELECT record FROM scratch.accepted);
DELETE FROM replaced_by WHERE record IN (SELECT record FROM scratch.accepted);
DELETE FROM replaces WHERE record IN (SELECT record FROM scratch.accepted);
DELETE FROM finding WHERE record IN (SELECT record FROM scratch.accepted);
DELETE FROM description WHERE record IN (SELECT record FROM scratch.accepted)
"""

# Rows go in sorted by their key: random inserts into a large index are several times slower.
_LEARN = f"""
INSERT INTO description SELECT record, live, identity, address, names, refs, elsewhere, claims, description
    FROM {_NEW} JOIN record ON record.id = record;
INSERT INTO finding SELECT record, findings FROM {_NEW} WHERE findings IS NOT NULL;
INSERT OR IGNORE INTO name SELECT value, record FROM {_NEW}, json_each(names) ORDER BY 1;
INSERT OR IGNORE INTO scratch.changed_name SELECT value FROM {_NEW}, json_each(names)
    WHERE EXISTS (SELECT 1 FROM lookup WHERE name = value);
INSERT INTO address_claim SELECT record, payload.path FROM {_NEW} JOIN record ON record.id = record
    WHERE payload.path IS NOT NULL AND live;
INSERT OR IGNORE INTO scratch.changed_path SELECT path FROM scratch.accepted CROSS JOIN address_claim USING (record);
INSERT OR IGNORE INTO replaced_by SELECT record, value FROM {_NEW}, json_each(replaced_by)
    WHERE replaced_by IS NOT NULL;
INSERT OR IGNORE INTO replaces SELECT record, value FROM {_NEW}, json_each(replaces) WHERE replaces IS NOT NULL;
INSERT OR IGNORE INTO mention SELECT value, record FROM {_NEW}, json_each(refs) WHERE value IS NOT NULL ORDER BY 1, 2;

DELETE FROM scratch.offered WHERE EXISTS (SELECT 1 FROM reference WHERE id = offered.id)
    OR NOT EXISTS (SELECT 1 FROM mention WHERE reference = offered.id);
INSERT INTO reference (id, source, through, stub, computed, data)
    SELECT id, source, through, stub, computed, data FROM scratch.offered;
INSERT OR IGNORE INTO lookup SELECT value, offered.id FROM scratch.offered, json_each(lookups) ORDER BY 1;
INSERT OR IGNORE INTO scratch.relink SELECT id FROM scratch.offered
"""
