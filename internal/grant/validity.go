package grant

import (
	"time"

	"github.com/grantd/grantd/internal/store"
)

const (
	// FreshMargin is the least that a token must have left for a fetch not to refresh it.
	FreshMargin = time.Minute
	// A token with less than lastMargin left is not served even when a refresh
	// fails: it would expire on its way.
	lastMargin = 2 * time.Second
)

// Validity is the span of an access token's life.
type Validity struct {
	expiresAt int64 // Unix nanoseconds; zero when unknown
	Lifetime  time.Duration
}

// ValidityOf returns the validity of a grant's access token.
func ValidityOf(g *store.Grant) Validity {
	switch {
	case len(g.AccessToken) == 0: // imported with a refresh token alone
		return Validity{expiresAt: 1}
	case g.AccessTokenExpiresAt == nil:
		return Validity{}
	}
	// Time.UnixNano overflows after the year 2262.
	lifetime := min(g.AccessTokenExpiresAt.Sub(g.IssuedAt), 100*365*24*time.Hour)
	return Validity{max(1, g.IssuedAt.Add(max(lifetime, -time.Hour)).UnixNano()), max(0, lifetime)}
}

// Expires reports whether the token has a known end.
func (v Validity) Expires() bool { return v.expiresAt != 0 }

// Margin is how much of a token must be left for a caller who asks for minTTL.
// It is capped, or a short-lived token would never be good enough.
func (v Validity) Margin(minTTL time.Duration) time.Duration {
	return min(max(FreshMargin, minTTL), v.Lifetime/2)
}

// Left is how long a token that expires has to live at a time.
func (v Validity) Left(now time.Time) time.Duration {
	return time.Duration(v.expiresAt - now.UnixNano())
}

// Fresh reports whether the token can be served without trying a refresh.
func (v Validity) Fresh(minTTL time.Duration) bool {
	return !v.Expires() || v.Left(time.Now()) > v.Margin(minTTL)
}

// Usable reports whether the token can be served at all.
func (v Validity) Usable() bool {
	return !v.Expires() || v.Left(time.Now()) > min(lastMargin, v.Lifetime/4)
}
