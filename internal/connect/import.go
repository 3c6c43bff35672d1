package connect

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// Import is a grant that was made elsewhere, with the same OAuth app, or the
// values for a method that needs no browser.
type Import struct {
	Provider     string              `json:"provider" jsonschema:"An id from /v1/providers."`
	Method       string              `json:"method,omitempty" jsonschema:"One of the provider's methods; by default its first."`
	AccessToken  string              `json:"access_token,omitempty" jsonschema:"For an authorization_code method, give this, refresh_token or both."`
	RefreshToken string              `json:"refresh_token,omitempty"`
	ExpiresAt    *time.Time          `json:"expires_at,omitempty" jsonschema:"When the access token expires."`
	Scopes       []string            `json:"scopes,omitempty" jsonschema:"As granted; by default the manifest's."`
	Account      *credential.Account `json:"account,omitempty"`
	Values       Values              `json:"values,omitempty" jsonschema:"The manifest's inputs and captures. For other flows, all that is needed."`
}

// Import stores a grant as if it had just been connected, without asking the
// provider. A method that needs no browser is connected instead, having asked.
func (s *Service) Import(ctx context.Context, caller *access.Caller, name string, in Import) (g *store.Grant, err error) {
	if err := s.Grants.CheckAccess(caller, name, access.Manage); err != nil {
		return nil, err
	}
	p, err := s.Grants.Provider(in.Provider, in.Method, problem.InvalidRequest)
	if err != nil {
		return nil, err
	}
	if !p.UsesBrowser() {
		return s.enter(ctx, caller, name, p, in)
	}
	tokens, err := in.tokens(p)
	if err != nil {
		return nil, err
	}
	if _, err := s.CheckName(ctx, caller, name, p); err != nil {
		return nil, err
	}
	app, err := s.Apps.Current(ctx, caller.OrgID, p)
	if err != nil {
		return nil, err
	}
	c := Connection{
		OrgID: caller.OrgID, StoredName: caller.Stored(name), Manifest: p, Ref: grant.Ref(p, caller.User == "" && !app.FromOrg), ClientID: app.ID,
		Tokens: tokens, By: caller.Actor, ConsentOf: caller.Actor, imported: in.fingerprint(tokens), expiryKnown: !in.expiry().IsZero(),
	}
	err = s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		if g, err = tx.LockGrant(ctx, c.OrgID, c.StoredName); err == nil && s.repeats(g, c) {
			return nil
		} else if err != nil && !errors.Is(err, store.ErrNotFound) {
			return err
		}
		if err := s.refuseSpent(ctx, tx, c); err != nil {
			return err
		}
		g, err = s.Save(ctx, tx, c)
		return err
	})
	return g, err
}

// A row remembers its latest imports, each by a short hash of its content and of its refresh token.
const (
	markSize = 8
	maxMarks = 64
)

func mark(text string) []byte { return store.Hash(text)[:markSize] }

func hasMark(g *store.Grant, wanted []byte) bool {
	return slices.ContainsFunc(slices.Collect(slices.Chunk(g.Imports, markSize)), func(m []byte) bool { return bytes.Equal(m, wanted) })
}

func rememberImport(g *store.Grant, fingerprint []byte, refreshToken string) {
	if g.Imports = append(g.Imports, fingerprint...); refreshToken != "" {
		g.ImportHash, g.Imports = store.Hash(refreshToken), append(g.Imports, mark(refreshToken)...)
	}
	g.Imports = g.Imports[max(0, len(g.Imports)-maxMarks*markSize):]
}

// fingerprint leaves out the expiry, which scripts work out from the present time.
func (in Import) fingerprint(tokens oauth.Grant) []byte {
	in.AccessToken, in.RefreshToken, in.ExpiresAt, in.Method = tokens.AccessToken, tokens.RefreshToken, nil, ""
	content, _ := json.Marshal(in) // strings always encode
	return mark(string(content))
}

// repeats reports whether an import has nothing to add to a grant: it was made
// before, or its refresh token was, and the grant has moved on from that.
func (s *Service) repeats(g *store.Grant, c Connection) bool {
	secrets, err := s.Grants.Store.Secrets(g)
	if err != nil || g.Provider.ID() != c.Manifest.ID {
		return false
	}
	if c.expiryKnown && g.Imported && g.RefreshedAt == nil && secrets.AccessToken == c.Tokens.AccessToken && secrets.RefreshToken == c.Tokens.RefreshToken &&
		(g.AccessTokenExpiresAt == nil || g.AccessTokenExpiresAt.Sub(c.Tokens.ExpiresAt).Abs() > time.Minute) {
		return false // it corrects the expiry of the tokens that the grant still holds
	}
	token := c.Tokens.RefreshToken
	return hasMark(g, c.imported) ||
		token != "" && token != secrets.RefreshToken && (hasMark(g, mark(token)) || bytes.Equal(g.ImportHash, store.Hash(token)))
}

// refuseSpent keeps out a refresh token that its provider has rotated. Sending
// it again could end the grant that holds its successor.
func (s *Service) refuseSpent(ctx context.Context, tx *store.Tx, c Connection) error {
	token := c.Tokens.RefreshToken
	if token == "" {
		return nil
	}
	spent, err := tx.TokenSpent(ctx, token)
	if err != nil {
		return err
	}
	importers, err := tx.Importers(ctx, token) // for what was rotated before database version 3
	for i := range importers {
		secrets, err := tx.Secrets(&importers[i])
		spent = spent || err == nil && secrets.RefreshToken != token
	}
	if spent {
		return &problem.Error{Code: problem.ProviderRejected, Reason: "token_spent",
			Detail: "This refresh token was imported before, and " + c.Manifest.Name + " has replaced it since. Use the connection that has its successor, or connect the account again."}
	}
	return err
}

// expiry is zero when it is unknown, which other systems write as the year 1, 1970 or 9999.
func (in Import) expiry() time.Time {
	if at := in.ExpiresAt; at != nil && at.Year() > 1970 && at.Year() < 9000 {
		return *at
	}
	return time.Time{}
}

func (in Import) tokens(p *manifest.Provider) (oauth.Grant, error) {
	const maxToken, maxText = 32 << 10, 1024
	g := oauth.Grant{
		AccessToken: strings.TrimSpace(in.AccessToken), RefreshToken: strings.TrimSpace(in.RefreshToken),
		IssuedAt: time.Now(), ExpiresAt: in.expiry(), Scopes: in.Scopes,
	}
	if in.Account != nil {
		g.Account = oauth.Account(*in.Account)
	}
	switch {
	case g.AccessToken == "" && g.RefreshToken == "" && len(p.Methods) > 0:
		return g, problem.New(problem.InvalidRequest, "Give an access_token, a refresh_token or both. Or name another method, such as %q, with its values.", p.Methods[0].Method)
	case g.AccessToken == "" && g.RefreshToken == "":
		return g, problem.New(problem.InvalidRequest, "Give an access_token, a refresh_token or both.")
	case !text.IsLine(g.AccessToken, maxToken) || !text.IsLine(g.RefreshToken, maxToken):
		return g, problem.New(problem.InvalidRequest, "A token is one line of up to 32 KiB. Check that it was copied whole and alone.")
	case strings.HasPrefix(strings.ToLower(g.AccessToken), "bearer "):
		return g, problem.New(problem.InvalidRequest, `access_token is the token alone. Leave out "Bearer".`)
	case !text.IsLine(g.Account.ID, maxText) || !text.IsLine(g.Account.Label, maxText):
		return g, problem.New(problem.InvalidRequest, "account.id and account.label are each one line of up to 1 KiB.")
	case slices.ContainsFunc(g.Scopes, func(scope string) bool {
		return scope == "" || !text.IsLine(scope, maxText) || strings.Contains(scope, " ")
	}):
		return g, problem.New(problem.InvalidRequest, `List each scope on its own, such as ["read", "write"].`)
	}
	if g.Scopes == nil {
		g.Scopes = p.Scopes
	}
	if g.ExpiresAt.IsZero() && p.Lifetime > 0 {
		g.ExpiresAt = g.IssuedAt.Add(p.Lifetime)
	}
	var err error
	g.Values, err = p.CheckValues(in.Values)
	return g, err
}
