package grant

import (
	"cmp"
	"maps"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
)

// Identity is tokens with what is known of whose they are.
type Identity struct {
	oauth.Grant
	Verified bool   // the account's id came from the provider
	Source   string // where that id was read; see AccountSource
}

// IdentityOf describes a row, given its tokens. A row that does not say where
// its id was read is taken to follow its manifest, p, as that is now.
func IdentityOf(g *store.Grant, p *manifest.Provider, tokens oauth.Grant) Identity {
	return Identity{tokens, g.AccountVerified, cmp.Or(g.AccountSource, AccountSource(p))}
}

// AccountSource is where a manifest reads an account's id. Ids from two sources
// cannot be compared, as when one is a number and the other an email.
func AccountSource(p *manifest.Provider) string { return p.Account.URL + " " + p.Account.ID }

// MaybeSameAccount reports whether two accounts are not known to differ. Where
// their ids cannot be compared, it goes by their labels.
func MaybeSameAccount(p *manifest.Provider, a, b Identity) bool {
	wasNamed := func(old, other Identity) bool {
		return old.Account.ID != "" && old.Account.ID == p.FormerAccountID(other.Values)
	}
	alike := a.Account.Label == "" || b.Account.Label == "" || strings.EqualFold(a.Account.Label, b.Account.Label)
	return a.Account.ID == b.Account.ID || wasNamed(a, b) || wasNamed(b, a) || a.Source != b.Source && alike
}

// SameAccount reports whether a grant that was read twice surely acts as one account both times.
func SameAccount(before, now *store.Grant) bool {
	return before.ID == now.ID && (before.ConnectedAt.Equal(now.ConnectedAt) ||
		before.AccountVerified && now.AccountVerified && before.ProviderAccountID == now.ProviderAccountID && maps.Equal(before.PlainValues, now.PlainValues))
}
