-- +goose Up

-- The providers that an org's admins have taken out of its catalogue.
CREATE TABLE hidden_provider (
    organization_id TEXT COLLATE "C" NOT NULL REFERENCES organization (id),
    provider        TEXT COLLATE "C" NOT NULL,
    PRIMARY KEY (organization_id, provider)
);
