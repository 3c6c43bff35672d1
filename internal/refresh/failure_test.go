package refresh

import (
	"testing"
	"time"

	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
)

// triesInTwoDays counts how often a grant is tried when every try fails the same way.
func triesInTwoDays(failure oauth.Error) (tries int, last time.Duration) {
	start := time.Now()
	g := &store.Grant{Status: store.Connected, RefreshAt: &start}
	for ; g.RefreshAt != nil && g.RefreshAt.Sub(start) < 48*time.Hour; tries++ {
		last = g.RefreshAt.Sub(start)
		recordFailure(g, &failure, *g.RefreshAt)
	}
	return tries, last
}

func TestFailuresAreTriedAgainLessAndLessOften(t *testing.T) {
	if tries, last := triesInTwoDays(oauth.Error{Class: oauth.Dead}); tries > 20 || tries < 10 || last != 24*time.Hour {
		t.Errorf("a dead grant: %d tries, the last after %v", tries, last)
	}
	if tries, last := triesInTwoDays(oauth.Error{Code: "nobody_knows"}); tries > 80 || last < 46*time.Hour {
		t.Errorf("an unknown error: %d tries, the last after %v", tries, last)
	}
	if tries, last := triesInTwoDays(oauth.Error{Retry: true}); tries > 800 || last < 47*time.Hour {
		t.Errorf("an outage: %d tries, the last after %v", tries, last)
	}
}

func TestAnOutageDoesNotRewriteWhyAGrantIsDead(t *testing.T) {
	g := &store.Grant{Status: store.Connected}
	recordFailure(g, &oauth.Error{Class: oauth.Dead, Code: "invalid_grant"}, time.Now())
	recordFailure(g, &oauth.Error{Code: "timeout", Retry: true}, time.Now())
	if g.Status != store.ReconnectRequired || g.LastError.Code != "invalid_grant" || g.RetryAt != nil {
		t.Errorf("%s, %+v, retry at %v", g.Status, g.LastError, g.RetryAt)
	}
}
