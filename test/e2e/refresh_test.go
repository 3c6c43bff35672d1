package e2e

import (
	"context"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

func TestAFetchRefreshesOnlyWhenTooLittleIsLeft(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for _, c := range []struct {
			name, query string
			left        time.Duration
			refreshes   int
		}{
			{"plenty", "", 5 * time.Minute, 0},
			{"within_a_minute", "", 50 * time.Second, 1},
			{"expired", "", -time.Minute, 1},
			{"under_min_ttl", "?min_ttl=600", 5 * time.Minute, 1},
			{"min_ttl_is_capped_at_half_the_lifetime", "?min_ttl=86400", 40 * time.Minute, 0},
		} {
			w.Import("acme", c.name)
			w.Eventually("the account is looked up", func() bool { return w.Count("oauth_grant WHERE NOT account_verified") == 0 })
			ageToken(w, c.name, c.left)
			before := w.Acme.Calls(acme.Refresh)
			wantAccepted(t, w, w.Token(c.name+c.query))
			w.Token(c.name + c.query)
			wantEqual(t, c.name, w.Acme.Calls(acme.Refresh)-before, c.refreshes)
		}
	})
}

func TestReplicasRefreshOnce(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		replicas := []*apptest.Replica{w.Replica, w.Start(), w.Start()}
		w.Import("acme", "acme_token")
		for round := 1; round <= 3; round++ {
			rejected := map[string]string{"rejected_token": w.Refresh("acme_token").Want(200).Get("access_token").Str}
			tokens := map[string]bool{}
			for _, reply := range together(30, func(i int) *apptest.Reply {
				return replicas[i%3].API("POST", "/v1/credentials/acme_token/refresh", rejected)
			}) {
				tokens[reply.Want(200).Get("access_token").Str] = true
			}
			if len(tokens) != 1 || tokens[rejected["rejected_token"]] {
				t.Fatalf("callers got %v", tokens)
			}
			wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 2*round)
		}
	})
}

// shortLeases is still longer than a busy machine stalls, which would look like a dead holder.
func shortLeases(w *apptest.World) { w.LeaseTerm = 4 * time.Second }

func TestALeaseIsRenewedWhileTheProviderIsSlow(t *testing.T) {
	storetest.Slow(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		other := w.Start()
		w.Import("acme", "acme_token")
		spent, release := w.Acme.HoldRefresh()
		first := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		<-spent
		second := meanwhile(func() *apptest.Reply { return other.Refresh("acme_token") })
		time.Sleep(2 * w.LeaseTerm)
		release()
		wantEqual(t, "the second caller's token", second().Want(200).Get("access_token").Str, first().Want(200).Get("access_token").Str)
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 1)
	}, shortLeases)
}

func TestAKilledHoldersLeaseExpires(t *testing.T) {
	storetest.Slow(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		until := time.Now().Add(w.LeaseTerm)
		w.Exec("UPDATE oauth_grant SET lease_owner = 'killed', lease_until = $1", until.UnixMilli())
		wantAccepted(t, w, w.Refresh("acme_token").Want(200).Get("access_token").Str)
		if time.Now().Before(until) {
			t.Error("the lease was taken before it expired")
		}
		wantEqual(t, "leases", w.Count("oauth_grant WHERE lease_owner <> ''"), 0)
	}, shortLeases)
}

// While writes fail, a live holder's lease runs out just as a dead one's does.
func TestAHolderThatCouldNotWriteGetsTimeToCommit(t *testing.T) {
	storetest.Slow(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		other := w.Start()
		w.Import("acme", "acme_token")
		spent, release := w.Acme.HoldRefresh()
		holder := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		<-spent
		w.Exec("ALTER TABLE oauth_grant RENAME TO away")
		time.Sleep(2 * w.LeaseTerm)
		w.Exec("ALTER TABLE away RENAME TO oauth_grant")
		time.AfterFunc(w.LeaseTerm/2, release)
		other.Refresh("acme_token").Want(200)
		holder().Want(200)
		wantEqual(t, "reused refresh tokens", w.Acme.Reused(), 0)
	}, shortLeases)
}

func TestALateRefreshRevivesAGrantThatWasGivenUpForDead(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		spent, release := w.Acme.HoldRefresh()
		late := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		<-spent
		w.Exec(`UPDATE oauth_grant SET status = 'reconnect_required', lease_owner = '', last_error = '{}'`)
		release()
		wantAccepted(t, w, late().Want(200).Get("access_token").Str)
		wantEqual(t, "who announced it connected", eventsOf(w, "grant.connected", "actor"), []string{"grantd", "steps"})
	})
}

func TestAnEndpointThatRefusesEveryTokenCausesFewRefreshesAndEndsNoGrant(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "renewable")
		importTokens(w, "lasting", acme.Tokens{AccessToken: w.Acme.Issue("ana").AccessToken})
		w.Acme.Set(func(b *acme.Behaviour) {
			b.API = func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusUnauthorized) }
		})
		w.Acme.Break(acme.Account, 403, "rate_limited")
		for range 8 {
			w.API("GET", "/v1/credentials/renewable/proxy/admin", nil).Want(401)
			w.API("GET", "/v1/credentials/lasting/proxy/admin", nil).Want(401)
		}
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 3)
		w.Token("lasting")
	})
}

func TestARefreshOutlivesItsCallerAndAShutdown(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		row, err := w.App.Store.LiveGrant(t.Context(), w.OrgID(apptest.Org), "acme_token")
		w.Must(err)
		spent, release := w.Acme.HoldRefresh()
		ctx, leave := context.WithCancel(t.Context())
		go func() { <-spent; leave() }()
		if err := w.App.Refresher.Refresh(ctx, row.Version()); err == nil {
			t.Fatal("the caller waited for the provider")
		}
		time.AfterFunc(time.Second, release)
		w.Restart()
		wantAccepted(t, w, w.Refresh("acme_token").Want(200).Get("access_token").Str)
	})
}

func TestARefreshIsCommittedBeforeAnyoneGetsIt(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		old := w.Token("acme_token")
		w.Exec("ALTER TABLE audit_event RENAME TO away") // every commit now fails
		refreshed := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		w.Eventually("a commit fails", func() bool { return strings.Contains(w.Log.String(), "cannot save a refresh") })
		wantEqual(t, "the token meanwhile", w.Token("acme_token"), old)
		w.Exec("ALTER TABLE away RENAME TO audit_event")
		wantEqual(t, "the stored token", refreshed().Want(200).Get("access_token").Str, w.Token("acme_token"))
		w.Refresh("acme_token").Want(200)
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 2)
	})
}

func TestALateRefreshNeverUndoesAReconnect(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		spent, release := w.Acme.HoldRefresh()
		late := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		<-spent
		ben := w.Acme.Issue("ben")
		w.API("PUT", "/v1/credentials/acme_token", connect.Import{Provider: "acme", AccessToken: ben.AccessToken, RefreshToken: ben.RefreshToken}).Want(200)
		release()
		wantEqual(t, "the late caller's token", late().Want(200).Get("access_token").Str, ben.AccessToken)
		account, _ := w.Acme.Accepts(w.Refresh("acme_token").Want(200).Get("access_token").Str)
		wantEqual(t, "the account", account, "ben")
	})
}

func TestTheBackgroundKeepsShortTokensAndIdleGrantsAlive(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("idle", "idle_token") // an hour to live, but its refresh token lapses
		setLifetime(w, 2*time.Second)
		w.Import("acme", "acme_token")
		w.Eventually("both are refreshed with no caller", func() bool {
			return w.Count("oauth_grant WHERE generation >= 3") == 2
		})
		wantEqual(t, "reused refresh tokens", w.Acme.Reused(), 0)
	}, apptest.Manifest("idle", "refresh: {keep_alive: 1s}"))
}

func TestASlowProviderDelaysNoOther(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		stuck := make(chan struct{})
		defer close(stuck)
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(_ string, _ http.ResponseWriter, r *http.Request) bool {
				if r.URL.Query().Has("slow") {
					<-stuck
				}
				return false
			}
		})
		w.Import("acme", "acme_token")
		for i := range refresh.MaxAtOnce {
			w.Import("slow", "slow_"+string(rune('a'+i/26))+string(rune('a'+i%26)))
		}
		w.Exec("UPDATE oauth_grant SET refresh_at = $1 WHERE provider = 'slow'", time.Now().UTC())
		w.Eventually("the slow provider's workers are all stuck", func() bool { return w.Acme.Calls(acme.Refresh) >= refresh.MaxAtOnce/2 })
		w.Exec("UPDATE oauth_grant SET refresh_at = $1 WHERE provider = 'acme'", time.Now().UTC())
		w.Eventually("the other is refreshed", func() bool { return w.Count("oauth_grant WHERE refreshed_at IS NOT NULL") == 1 })
		wantEqual(t, "requests at the two providers", w.Acme.Calls(acme.Refresh), refresh.MaxAtOnce/2+1)
	}, apptest.Manifest("slow", `token: {url: "ACME/token?slow=1"}`))
}
