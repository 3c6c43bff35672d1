package refresh

import (
	"log/slog"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/providers"
)

func TestTheBackgroundComesBeforeAFetchOrALapseWould(t *testing.T) {
	p, _ := manifest.NewRegistry(providers.FS, t.TempDir(), slog.New(slog.DiscardHandler)).Catalog().Get("google-sheets")
	random, now := rand.New(rand.NewPCG(1, 2)), time.Now()
	span := func() time.Duration { return time.Duration(2e9 * math.Pow(10, 9*random.Float64())) } // 2 s to 63 years
	for range 5000 {
		lifetime, lapse := span(), span()
		g := &store.Grant{
			AccessToken: []byte{1}, RefreshToken: []byte{1}, IssuedAt: now,
			AccessTokenExpiresAt: new(now.Add(lifetime)), RefreshTokenExpiresAt: new(now.Add(lapse)),
		}
		wait := NextAt(grant.Grant{Grant: g, Manifest: p}, now).Sub(now)
		if limit := min(lifetime-grant.ValidityOf(g).Margin(0), lapse, p.Refresh.KeepAlive); wait >= limit || wait < limit/2 {
			t.Fatalf("lifetime %v, lapse %v: waits %v, want between half of %v and all of it", lifetime, lapse, wait, limit)
		}
	}
}

func TestExtremeExpiriesKeepTheirMeaning(t *testing.T) {
	for year, usable := range map[int]bool{1: false, 1970: false, 2300: true, 9000: true} {
		g := &store.Grant{AccessToken: []byte{1}, IssuedAt: time.Now(), AccessTokenExpiresAt: new(time.Date(year, 1, 2, 0, 0, 0, 0, time.UTC))}
		if v := grant.ValidityOf(g); v.Usable() != usable || v.Fresh(0) != usable {
			t.Errorf("a token that expires in %d: usable %v, fresh %v", year, v.Usable(), v.Fresh(0))
		}
	}
}

func TestBackoffGrowsToThirtySecondsUnlessTheProviderSaysOtherwise(t *testing.T) {
	for _, c := range []struct {
		failures                int
		retryAfter, least, most time.Duration
	}{
		{1, 0, 750 * time.Millisecond, time.Second},
		{3, 0, 3 * time.Second, 4 * time.Second},
		{1000, 0, 22 * time.Second, 30 * time.Second},
		{1, 2 * time.Minute, 2 * time.Minute, 2 * time.Minute},
		{1, 1000 * time.Hour, time.Hour, time.Hour},
	} {
		if wait := backoff(&oauth.Error{Retry: true, RetryAfter: c.retryAfter}, c.failures, 0); wait < c.least || wait > c.most {
			t.Errorf("%+v: %v", c, wait)
		}
	}
}
