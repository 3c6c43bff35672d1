-- +goose Up
-- JSON: read_only, actions and routes.
ALTER TABLE api_key ADD COLUMN rules TEXT NOT NULL DEFAULT '{}';
-- Such as 60/m; empty for no limit.
ALTER TABLE api_key ADD COLUMN rate TEXT NOT NULL DEFAULT '';
-- The JWTs that a key with no secret accepts. The subject is a glob.
ALTER TABLE api_key ADD COLUMN issuer TEXT NOT NULL DEFAULT '';
ALTER TABLE api_key ADD COLUMN audience TEXT NOT NULL DEFAULT '';
ALTER TABLE api_key ADD COLUMN subject TEXT NOT NULL DEFAULT '';
CREATE INDEX api_key_issuer ON api_key (issuer) WHERE revoked_at IS NULL;
