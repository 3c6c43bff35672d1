-- +goose Up

-- Routine events, many to a row: those of one org, type and hour. A row for each
-- would make billions in a month at a million grants. store/audit_block.go has the format.
CREATE TABLE audit_block (
    organization_id  TEXT NOT NULL,
    last_at          BIGINT NOT NULL, -- Unix milliseconds of its latest event
    id               TEXT NOT NULL,
    type             TEXT NOT NULL,
    first_credential TEXT NOT NULL,
    last_credential  TEXT NOT NULL,
    size             INTEGER NOT NULL, -- how many events
    packed           BOOLEAN NOT NULL, -- false until it is merged with the rest of its hour
    events           BLOB NOT NULL,
    PRIMARY KEY (organization_id, last_at, id)
);
CREATE INDEX audit_block_unpacked ON audit_block (organization_id, last_at, id) WHERE NOT packed;

-- Each credential's latest read or use among the blocks that are packed.
CREATE TABLE last_use (
    organization_id TEXT NOT NULL,
    credential      TEXT NOT NULL,
    used_at         BIGINT NOT NULL, -- Unix milliseconds
    PRIMARY KEY (organization_id, credential)
);
