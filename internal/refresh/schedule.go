package refresh

import (
	"math/rand/v2"
	"time"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

const (
	// minInterval keeps a provider whose tokens arrive expired from being hammered.
	minInterval = 500 * time.Millisecond

	// recheckAfter is how soon a key is checked again, when an outage left it unchecked.
	recheckAfter = time.Hour

	// A dead grant is tried again after firstRevival, and then whenever it has
	// been dead twice as long, for reviveFor.
	firstRevival = 20 * time.Second
	reviveFor    = 24 * time.Hour
)

// NextAt is when the background should next look at a grant: before a fetch
// would have to refresh it, before an idle refresh token lapses, and to find a
// key that was withdrawn. The jitter spreads out grants that were connected or imported together.
func NextAt(g grant.Grant, now time.Time) *time.Time {
	checksKey := g.Manifest.Flow == manifest.FlowAPIKey && g.Manifest.LooksUpAccount()
	if !g.CanRefresh() && !checksKey {
		return g.AccessTokenExpiresAt // to report that it died
	}
	early := func(span time.Duration) time.Duration {
		return time.Duration(float64(span) * (0.1 + 0.1*rand.Float64()))
	}
	wait := g.Manifest.Refresh.KeepAlive - early(g.Manifest.Refresh.KeepAlive)
	if v := grant.ValidityOf(g.Grant); v.Expires() {
		wait = min(wait, v.Left(now)-v.Margin(0)-early(v.Lifetime))
	}
	// Some refresh tokens end on a fixed date; chasing its last moments is futile.
	if end := g.RefreshTokenExpiresAt; end != nil && end.Sub(now) > time.Second {
		left := end.Sub(now)
		wait = min(wait, left-max(early(left), min(left/2, grant.FreshMargin)))
	}
	return new(now.Add(max(wait, minInterval)))
}

// backoff is how long to leave a provider alone after failures in a row. It
// doubles up to a limit, which is low while an outage is young so that recovery
// is quick, and an hour for a refusal that nobody knows.
func backoff(failure *oauth.Error, failures int, failingFor time.Duration) time.Duration {
	if failure.RetryAfter > 0 {
		return min(max(failure.RetryAfter, time.Second), time.Hour)
	}
	limit := min(max(30*time.Second, failingFor/100), 15*time.Minute)
	if !failure.Retry && failure.Class == oauth.Transient {
		limit = time.Hour
	}
	wait := min(time.Second<<min(failures-1, 12), limit)
	return wait - rand.N(wait/4)
}

// nextRevival is when to ask again about a grant that died at a time, or nil.
func nextRevival(died, now time.Time) *time.Time {
	deadFor := now.Sub(died)
	if deadFor >= reviveFor {
		return nil
	}
	return new(now.Add(min(max(firstRevival, deadFor), reviveFor-deadFor)))
}
