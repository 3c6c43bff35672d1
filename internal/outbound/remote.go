package outbound

import (
	"context"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
)

// OpenToList is Open for asking a provider what it offers. Any key that may see
// the credential may do that, and it does not count as a use.
func (s *Service) OpenToList(ctx context.Context, caller *access.Caller, name string) (*Client, error) {
	return s.open(ctx, caller, name, access.List...)
}

// Lacks is the refusal for scopes that the provider itself says a call needs.
func (c *Client) Lacks(scopes []string) error {
	scopes = manifest.UsableScopes(scopes)
	if missing := c.Provider.MissingScopes(scopes, c.Grant.Scopes); len(missing) > 0 {
		scopes = missing
	}
	grants := c.service.grants
	return grants.Refuse(c.caller, c.Name, grants.LacksScopes(c.caller, grant.Grant{Grant: c.Grant, Manifest: c.Provider}, scopes))
}

// Refused is the refusal for a 401 that RoundTrip could not mend. The connection is left as it is.
func (c *Client) Refused() error {
	grants := c.service.grants
	return grants.Refuse(c.caller, c.Name, grants.NeedsReconnect(c.caller, c.Grant, c.Provider.Name+" refused its token, and a new one did not help."))
}

// Redact takes the token out of a provider's words.
func (c *Client) Redact(said string) string {
	auth := c.current.Load()
	for _, secret := range append(slices.Clip(auth.API.URLSecrets), auth.Token) {
		if secret != "" {
			said = strings.ReplaceAll(said, secret, "REDACTED")
		}
	}
	return said
}
