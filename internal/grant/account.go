package grant

import (
	"maps"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
)

// MaybeSameAccount reports whether two account ids are equal, or would be had
// they been read by the same version of the manifest.
func MaybeSameAccount(p *manifest.Provider, a, b oauth.Grant) bool {
	wasNamed := func(old, other oauth.Grant) bool {
		return old.Account.ID != "" && old.Account.ID == p.FormerAccountID(other.Values)
	}
	return a.Account.ID == b.Account.ID || wasNamed(a, b) || wasNamed(b, a)
}

// SameAccount reports whether a grant that was read twice surely acts as one account both times.
func SameAccount(before, now *store.Grant) bool {
	return before.ID == now.ID && (before.ConnectedAt.Equal(now.ConnectedAt) ||
		before.AccountVerified && now.AccountVerified && before.ProviderAccountID == now.ProviderAccountID && maps.Equal(before.PlainValues, now.PlainValues))
}
