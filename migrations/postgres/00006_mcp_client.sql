-- +goose Up

-- The OAuth clients of remote MCP servers, each tied to one authorization server.
CREATE TABLE mcp_client (
    id           TEXT PRIMARY KEY, -- a registration's is the client_id of its grants
    provider     TEXT NOT NULL, -- ID:METHOD
    state        TEXT NOT NULL, -- current or former, of a registration; set, of an app that someone entered
    issuer       TEXT NOT NULL,
    client_id    TEXT NOT NULL DEFAULT '',
    server       TEXT NOT NULL DEFAULT '', -- JSON; empty while the registration is under way
    secret       BYTEA, -- sealed
    redirect_uri TEXT NOT NULL DEFAULT '',
    by_org       BOOLEAN NOT NULL DEFAULT FALSE,
    expires_at   TIMESTAMPTZ,
    created_at   TIMESTAMPTZ NOT NULL
);
CREATE UNIQUE INDEX mcp_client_current ON mcp_client (provider) WHERE state = 'current';
