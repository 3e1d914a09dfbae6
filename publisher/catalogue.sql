-- What a site must never lose. A change here needs a new format version and a migration.

CREATE TABLE meta (name TEXT PRIMARY KEY, value) WITHOUT ROWID;

CREATE TABLE release (
    number INTEGER PRIMARY KEY,
    published TEXT NOT NULL,  -- UTC, as 2026-01-31T09:00:00Z; never earlier than the release before
    action TEXT NOT NULL,
    summary TEXT NOT NULL,  -- JSON
    pruned INTEGER NOT NULL DEFAULT 0
);

-- The ledger: every key ever used. Rows are never removed.
CREATE TABLE document (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,  -- such as bib/123 or work/6g3k...; also its path, unless it has an address
    address TEXT,  -- its own 003: relative to the base URI, or absolute under another prefix
    state TEXT NOT NULL DEFAULT 'unpublished',  -- then live, moved or gone; holdings stay unpublished
    kind TEXT NOT NULL DEFAULT '',  -- of its entity
    label TEXT NOT NULL DEFAULT '',
    triples INTEGER NOT NULL DEFAULT 0,
    created INTEGER,  -- releases
    changed INTEGER
);

-- Every path, other than its key, at which a document has been served; and its key, if it was ever published there.
CREATE TABLE address (path TEXT PRIMARY KEY, address TEXT NOT NULL, document INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX address_document ON address (document);

-- Where a moved or gone document leads, or what has been split off a live one.
CREATE TABLE successor (document INTEGER, successor INTEGER, PRIMARY KEY (document, successor)) WITHOUT ROWID;
CREATE INDEX successor_successor ON successor (successor);

-- A record has the id of its document.
CREATE TABLE record (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    source TEXT NOT NULL,
    version INTEGER NOT NULL,
    live INTEGER NOT NULL,
    heading TEXT NOT NULL DEFAULT ''  -- the last one an authority record had, for a later 836
);

CREATE TABLE version (
    id INTEGER PRIMARY KEY,
    record INTEGER NOT NULL,
    release INTEGER NOT NULL,
    stamp TEXT NOT NULL,  -- 005
    fingerprint BLOB NOT NULL,
    file TEXT NOT NULL,
    notes BLOB,  -- what the reader said about it, JSON
    data BLOB  -- the whole record, JSON in Zstandard; null if it was withdrawn with no deletion record
);
CREATE INDEX version_record ON version (record, release);

-- The work and expression that each claim of a record is in, and those that it may get back.
CREATE TABLE placement (
    record INTEGER, slot TEXT, work INTEGER NOT NULL, expression INTEGER, PRIMARY KEY (record, slot)
) WITHOUT ROWID;
CREATE INDEX placement_work ON placement (work);
CREATE INDEX placement_expression ON placement (expression);
CREATE TABLE former_placement (
    record INTEGER, slot TEXT, document INTEGER, PRIMARY KEY (record, slot, document)
) WITHOUT ROWID;

CREATE TABLE decision (
    number INTEGER PRIMARY KEY,
    action TEXT NOT NULL,
    level TEXT NOT NULL,
    sides TEXT NOT NULL,  -- JSON: for each side, its claims as record key and slot
    note TEXT NOT NULL
);
CREATE TABLE decision_state (
    decision INTEGER, release INTEGER, active INTEGER NOT NULL, PRIMARY KEY (decision, release)
) WITHOUT ROWID;

CREATE TABLE change (
    release INTEGER,
    document INTEGER,
    action TEXT NOT NULL,  -- create, update, delete or move
    PRIMARY KEY (release, document)
) WITHOUT ROWID;

-- Each record that has ever been published, with the releases that date it for harvesters.
CREATE TABLE datestamp (
    record INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    source TEXT NOT NULL,
    changed INTEGER NOT NULL,  -- the record or its document
    restated INTEGER NOT NULL  -- those, or what a view takes from its works, agents and subjects
);
CREATE INDEX datestamp_changed ON datestamp (changed);
CREATE INDEX datestamp_restated ON datestamp (restated);

-- How far each OAI-PMH endpoint has been harvested, and which record each of its identifiers names.
CREATE TABLE harvest (endpoint TEXT PRIMARY KEY, datestamp TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE harvested (source TEXT, identifier TEXT, key TEXT NOT NULL, PRIMARY KEY (source, identifier)) WITHOUT ROWID;
CREATE INDEX harvested_key ON harvested (key);

-- What is published: sorted N-Triples in Zstandard. A new release is the difference from this.
CREATE TABLE content (document INTEGER PRIMARY KEY, body BLOB NOT NULL);
