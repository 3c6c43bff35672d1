-- +goose Up

-- A personal grant's credential_name is NAME@OWNER, which no shared one can be.
ALTER TABLE oauth_grant ADD COLUMN owner TEXT NOT NULL DEFAULT '';
ALTER TABLE oauth_grant ADD COLUMN label TEXT NOT NULL DEFAULT '';
ALTER TABLE oauth_grant ADD COLUMN account_source TEXT NOT NULL DEFAULT ''; -- where provider_account_id was read
ALTER TABLE oauth_grant ADD COLUMN imported BOOLEAN NOT NULL DEFAULT FALSE; -- its tokens came by an import
ALTER TABLE oauth_grant ADD COLUMN imports BLOB; -- short hashes of the latest imports
UPDATE oauth_grant SET imported = TRUE WHERE import_hash IS NOT NULL;
CREATE INDEX oauth_grant_owner ON oauth_grant (organization_id, owner, credential_name) WHERE owner <> '';
CREATE INDEX oauth_grant_account_label ON oauth_grant (lower(account_label)) WHERE revoked_at IS NULL;
CREATE INDEX oauth_grant_import ON oauth_grant (import_hash) WHERE import_hash IS NOT NULL;
CREATE INDEX oauth_grant_unverified ON oauth_grant (provider) WHERE NOT account_verified AND revoked_at IS NULL;

-- Imported refresh tokens that a provider has rotated, or that are being sent now.
CREATE TABLE imported_token (
    hash    BLOB PRIMARY KEY,
    spent   BOOLEAN NOT NULL,
    sender  TEXT NOT NULL, -- a grant's id
    sent_at DATETIME NOT NULL
);

ALTER TABLE oauth_revocation ADD COLUMN client_id TEXT NOT NULL DEFAULT '';
-- The tokens were replaced, and it is not yet known whether by the same account's.
ALTER TABLE oauth_revocation ADD COLUMN undecided BOOLEAN NOT NULL DEFAULT FALSE;
CREATE INDEX oauth_revocation_name ON oauth_revocation (organization_id, credential_name);

ALTER TABLE oauth_flow ADD COLUMN intent TEXT NOT NULL DEFAULT '';

-- Where a callback ended, for a browser that delivers it twice.
CREATE TABLE callback (
    id         TEXT PRIMARY KEY, -- hash of the provider, the state and the browser
    outcome    BLOB, -- sealed; null during the exchange
    expires_at DATETIME NOT NULL
);

-- An org's own OAuth apps: the current one for a manifest's `client`, and those before it.
CREATE TABLE org_app (
    id              TEXT PRIMARY KEY,
    organization_id TEXT NOT NULL REFERENCES organization (id),
    client          TEXT NOT NULL,
    client_id       TEXT NOT NULL,
    secret          BLOB, -- sealed
    updated_at      DATETIME NOT NULL,
    UNIQUE (organization_id, client, client_id)
);

-- The operator's app that each `client` was last seen with, to notice a change.
CREATE TABLE app_seen (
    client      TEXT PRIMARY KEY,
    client_id   TEXT NOT NULL,
    fingerprint TEXT NOT NULL
);
