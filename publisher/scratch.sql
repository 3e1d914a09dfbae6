-- The lists of one run. They are tables so that memory doesn't grow with the catalogue.

CREATE TABLE scratch.incoming (
    seq INTEGER PRIMARY KEY,
    key TEXT NOT NULL, kind TEXT, source TEXT, stamp TEXT, fingerprint BLOB, live INTEGER, violations INTEGER,
    warnings INTEGER, heading TEXT, file TEXT, offset INTEGER, number INTEGER, oai_identifier TEXT
);
CREATE TABLE scratch.payload (
    seq INTEGER PRIMARY KEY,
    identity BLOB, address TEXT, path TEXT, names TEXT, refs TEXT, elsewhere TEXT, replaced_by TEXT, replaces TEXT,
    claims BLOB, notes BLOB, findings BLOB, description BLOB, data BLOB, raw BLOB
);
CREATE TABLE scratch.offered (
    id INTEGER PRIMARY KEY, source TEXT, through TEXT, stub TEXT, computed TEXT, lookups TEXT, data BLOB
);
CREATE TABLE scratch.set_aside (seq INTEGER PRIMARY KEY);
CREATE TABLE scratch.restage (version INTEGER PRIMARY KEY);
CREATE TABLE scratch.accepted (record INTEGER PRIMARY KEY, seq INTEGER);  -- no seq: withdrawn

CREATE TABLE scratch.revised (record INTEGER PRIMARY KEY);
CREATE TABLE scratch.changed_name (name TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE scratch.changed_path (path TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE scratch.changed_identity (record INTEGER PRIMARY KEY);
CREATE TABLE scratch.readdressed (document INTEGER PRIMARY KEY);
CREATE TABLE scratch.old_mention (record INTEGER, reference INTEGER, PRIMARY KEY (record, reference)) WITHOUT ROWID;
CREATE INDEX scratch.old_mention_reference ON old_mention (reference);
CREATE TABLE scratch.dropped (reference INTEGER PRIMARY KEY, target INTEGER, data BLOB);
CREATE INDEX scratch.dropped_target ON dropped (target);
CREATE TABLE scratch.relink (reference INTEGER PRIMARY KEY);
CREATE TABLE scratch.restub (key TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE scratch.recompute (key TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE scratch.aim (reference INTEGER PRIMARY KEY, key TEXT);

CREATE TABLE scratch.touched (record INTEGER PRIMARY KEY);
CREATE TABLE scratch.old_block (record INTEGER, block INTEGER, PRIMARY KEY (record, block)) WITHOUT ROWID;
CREATE TABLE scratch.regroup (record INTEGER PRIMARY KEY);
CREATE TABLE scratch.grouped (record INTEGER PRIMARY KEY);
CREATE TABLE scratch.new_group (
    id INTEGER PRIMARY KEY, level TEXT, key TEXT, anchored INTEGER, sources TEXT, data BLOB, document INTEGER
);
CREATE TABLE scratch.new_member (
    record INTEGER, slot TEXT, work INTEGER, expression INTEGER, PRIMARY KEY (record, slot)
) WITHOUT ROWID;
CREATE TABLE scratch.overlap (document INTEGER, new_group INTEGER, record INTEGER, slot TEXT, unchanged INTEGER);
CREATE TABLE scratch.taken (document INTEGER PRIMARY KEY);

CREATE TABLE scratch.moved (document INTEGER, successor INTEGER, PRIMARY KEY (document, successor)) WITHOUT ROWID;
CREATE TABLE scratch.dirty (document INTEGER PRIMARY KEY);
CREATE TABLE scratch.fate (document INTEGER PRIMARY KEY, was TEXT, live INTEGER);
CREATE TABLE scratch.to_write (position INTEGER PRIMARY KEY, document INTEGER);
CREATE TABLE scratch.rewritten (document INTEGER PRIMARY KEY);
