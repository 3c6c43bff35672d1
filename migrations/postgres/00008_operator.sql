-- +goose Up

-- The last failure to connect a provider that its operator can mend. It holds no secret.
CREATE TABLE setup_failure (
    provider  TEXT COLLATE "C" PRIMARY KEY,
    method    TEXT NOT NULL,
    client    TEXT NOT NULL, -- a manifest's `client`, if it was the OAuth app that was refused
    code      TEXT NOT NULL,
    detail    TEXT NOT NULL,
    next_step TEXT NOT NULL,
    failed_at TIMESTAMPTZ NOT NULL
);

-- Links that let someone who is locked out back in to their account.
CREATE TABLE reset_link (
    user_id    TEXT COLLATE "C" PRIMARY KEY REFERENCES user_account (id),
    hash       BYTEA NOT NULL UNIQUE, -- of the link's token
    made_by_id TEXT COLLATE "C" NOT NULL,
    expires_at TIMESTAMPTZ NOT NULL
);
