-- What follows from the records and the settings. These tables are dropped and made again when either the settings
-- or unilod itself have changed, so they can change freely.

CREATE TABLE description (
    record INTEGER PRIMARY KEY,
    live INTEGER NOT NULL,
    identity BLOB,
    address TEXT,  -- its 003, if that is under one of the site's own prefixes
    names TEXT NOT NULL,  -- JSON
    refs TEXT NOT NULL,  -- JSON: the id of each reference, by position
    elsewhere TEXT,  -- JSON: the positions of those that it makes statements about
    claims BLOB,  -- the slot and evidence of each
    data BLOB NOT NULL
);
CREATE TABLE finding (record INTEGER PRIMARY KEY, data BLOB NOT NULL);

CREATE TABLE name (name TEXT, record INTEGER, PRIMARY KEY (name, record)) WITHOUT ROWID;
CREATE TABLE address_claim (record INTEGER PRIMARY KEY, path TEXT NOT NULL);
CREATE INDEX address_claim_path ON address_claim (path);

-- 835 and 836, and what they come to.
CREATE TABLE replaced_by (record INTEGER, reference INTEGER, PRIMARY KEY (record, reference)) WITHOUT ROWID;
CREATE TABLE replaces (record INTEGER, heading TEXT, PRIMARY KEY (record, heading)) WITHOUT ROWID;
CREATE TABLE replacement (record INTEGER, successor INTEGER, PRIMARY KEY (record, successor)) WITHOUT ROWID;

CREATE TABLE reference (
    id INTEGER PRIMARY KEY,  -- a hash of its source and content
    source TEXT NOT NULL,
    through TEXT NOT NULL,
    stub TEXT,  -- the key of its stub
    computed TEXT,  -- the key of its computed entity
    data BLOB NOT NULL,
    candidates INTEGER NOT NULL DEFAULT 0,  -- whether any record answers to one of its names
    chosen INTEGER,  -- the record it names, which may be a deleted one
    found INTEGER,  -- the live record it leads to
    target INTEGER
);
CREATE INDEX reference_stub ON reference (stub) WHERE stub IS NOT NULL;
CREATE INDEX reference_computed ON reference (computed) WHERE computed IS NOT NULL;
CREATE INDEX reference_target ON reference (target) WHERE target IS NOT NULL;
CREATE TABLE lookup (name TEXT, reference INTEGER, PRIMARY KEY (name, reference)) WITHOUT ROWID;
CREATE TABLE mention (reference INTEGER, record INTEGER, PRIMARY KEY (reference, record)) WITHOUT ROWID;

-- Records that share a block are grouped together.
CREATE TABLE block (block INTEGER, record INTEGER, PRIMARY KEY (block, record)) WITHOUT ROWID;
CREATE TABLE record_blocks (record INTEGER PRIMARY KEY, blocks TEXT NOT NULL);
CREATE TABLE grouping (document INTEGER PRIMARY KEY, sources TEXT, data BLOB NOT NULL);

-- A record's statements for a document other than its own or its works'.
CREATE TABLE contribution (
    document INTEGER, record INTEGER, position INTEGER, PRIMARY KEY (document, record, position)
) WITHOUT ROWID;
CREATE INDEX contribution_record ON contribution (record);

-- The links between documents, except the backbone, for reading them backwards. The predicate is a prefixed name.
CREATE TABLE link (target INTEGER, predicate TEXT, source INTEGER, PRIMARY KEY (target, predicate, source)) WITHOUT ROWID;
CREATE TABLE document_links (document INTEGER PRIMARY KEY, links TEXT NOT NULL);
