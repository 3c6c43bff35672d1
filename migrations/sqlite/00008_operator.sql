-- +goose Up

-- The last failure to connect a provider that its operator can mend. It holds no secret.
CREATE TABLE setup_failure (
    provider  TEXT PRIMARY KEY,
    method    TEXT NOT NULL,
    client    TEXT NOT NULL, -- a manifest's `client`, if it was the OAuth app that was refused
    code      TEXT NOT NULL,
    detail    TEXT NOT NULL,
    next_step TEXT NOT NULL,
    failed_at DATETIME NOT NULL
);

-- Links that let someone who is locked out back in to their account.
CREATE TABLE reset_link (
    user_id    TEXT PRIMARY KEY REFERENCES user_account (id),
    hash       BLOB NOT NULL UNIQUE, -- of the link's token
    made_by_id TEXT NOT NULL,
    expires_at DATETIME NOT NULL
);
