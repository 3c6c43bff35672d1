package store

import (
	"context"
	"time"
)

// MCPClient ties an OAuth client to the authorization server of a remote MCP
// server. It is grantd's own registration, or an app that someone set.
type MCPClient struct {
	ID, Provider, Issuer string
	ClientID             string
	Server               string // JSON; empty while the registration is under way
	Secret               []byte // sealed; a registration's
	RedirectURI          string // a registration's
	ByOrg                bool   // only orgs have set this app
	ExpiresAt            *time.Time
}

// MCPClient returns one client.
func (r *Reader) MCPClient(ctx context.Context, id string) (*MCPClient, error) {
	return first[MCPClient](ctx, r, "SELECT * FROM mcp_client WHERE id = ?", id)
}

// MCPClientSecret opens a registration's secret.
func (r *Reader) MCPClientSecret(c *MCPClient) (string, error) {
	return r.ring.Open(sealedMCPClient.at(c.ID), c.Secret)
}

// ClaimMCPClient returns a provider's current registration. If it has none, or
// only the stale one or a claim older than term, claim becomes it. A former
// registration is kept while a grant, a flow or a revocation needs it.
func (s *Store) ClaimMCPClient(ctx context.Context, claim *MCPClient, stale string, term time.Duration) (current *MCPClient, err error) {
	err = s.Tx(ctx, func(tx *Tx) error {
		if err := tx.lock(ctx, "mcp/"+claim.Provider); err != nil {
			return err
		}
		if err := tx.exec(ctx, "UPDATE mcp_client SET state = 'former' WHERE provider = ? AND state = 'current' AND (id = ? OR server = '' AND created_at < ?)",
			claim.Provider, stale, time.Now().Add(-term)); err != nil {
			return err
		}
		found, err := all[MCPClient](ctx, &tx.Reader, "SELECT * FROM mcp_client WHERE provider = ? AND state = 'current'", claim.Provider)
		if err != nil {
			return err
		} else if len(found) > 0 {
			current = &found[0]
			return nil
		}
		if err := tx.exec(ctx, `DELETE FROM mcp_client WHERE provider = ? AND state = 'former' AND id NOT IN (
			SELECT client_id FROM oauth_grant WHERE revoked_at IS NULL UNION SELECT client_id FROM oauth_flow UNION SELECT client_id FROM oauth_revocation)`,
			claim.Provider); err != nil {
			return err
		}
		current = claim
		return tx.exec(ctx, "INSERT INTO mcp_client (id, provider, state, issuer, redirect_uri, created_at) VALUES (?, ?, 'current', ?, ?, ?)",
			claim.ID, claim.Provider, claim.Issuer, claim.RedirectURI, time.Now())
	})
	return current, err
}

// SaveMCPClient completes a registration, or updates what is known of its server.
func (s *Store) SaveMCPClient(ctx context.Context, c *MCPClient, secret string) error {
	return s.autocommit().exec(ctx, "UPDATE mcp_client SET client_id = ?, server = ?, secret = ?, expires_at = ? WHERE id = ?",
		c.ClientID, c.Server, blob(s.ring.Seal(sealedMCPClient.at(c.ID), secret)), c.ExpiresAt, c.ID)
}

// DeleteMCPClient gives up a claim.
func (s *Store) DeleteMCPClient(ctx context.Context, id string) error {
	return s.autocommit().exec(ctx, "DELETE FROM mcp_client WHERE id = ?", id)
}

// PinMCPClient records the server of an app that someone set, and returns the
// issuer that it had before. The caller rolls back if that must not change.
func (tx *Tx) PinMCPClient(ctx context.Context, c *MCPClient) (issuer string, err error) {
	if err := tx.lock(ctx, "mcp/"+c.Provider); err != nil {
		return "", err
	}
	if err := tx.exec(ctx, "DELETE FROM mcp_client WHERE provider = ? AND by_org AND client_id NOT IN (SELECT client_id FROM org_app)", c.Provider); err != nil {
		return "", err
	}
	before, err := all[string](ctx, &tx.Reader, "SELECT issuer FROM mcp_client WHERE id = ?", c.ID)
	if err != nil {
		return "", err
	}
	return append(before, c.Issuer)[0], tx.exec(ctx, `INSERT INTO mcp_client (id, provider, state, issuer, client_id, server, by_org, created_at) VALUES (?, ?, 'set', ?, ?, ?, ?, ?)
		ON CONFLICT (id) DO UPDATE SET issuer = excluded.issuer, server = excluded.server, by_org = mcp_client.by_org AND excluded.by_org`,
		c.ID, c.Provider, c.Issuer, c.ClientID, c.Server, c.ByOrg, time.Now())
}
