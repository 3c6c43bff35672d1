package e2e

import (
	"net/http"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

// answerRefreshes has acme give one answer to every refresh that sends a token,
// and counts them.
func answerRefreshes(w *apptest.World, refreshToken string, answer http.HandlerFunc) *atomic.Int32 {
	var calls atomic.Int32
	w.Acme.Set(func(b *acme.Behaviour) {
		b.Before = func(_ string, out http.ResponseWriter, r *http.Request) bool {
			ours := r.PostFormValue("refresh_token") == refreshToken
			if ours {
				calls.Add(1)
				answer(out, r)
			}
			return ours
		}
	})
	return &calls
}

func importTokens(w *apptest.World, name string, tokens acme.Tokens) {
	w.API("PUT", "/v1/credentials/"+name, connect.Import{
		Provider: "acme", AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken, ExpiresAt: new(w.Acme.ExpiresAt(tokens.AccessToken)),
	}).Want(200)
}

func TestEachFailureHasItsClass(t *testing.T) {
	say := func(status int, body string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status); _, _ = w.Write([]byte(body)) }
	}
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for _, c := range []struct {
			name   string
			answer http.HandlerFunc
			status int
			code   string
			calls  int32
		}{
			{"outage", say(503, "<html>down</html>"), 503, "refresh_failed", 3},
			{"throttled", say(429, ""), 503, "refresh_failed", 3},
			{"unreadable", say(200, "<html>hello</html>"), 503, "refresh_failed", 3},
			{"dropped", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, 503, "refresh_failed", 3},
			{"unknown_error", say(400, `{"error":"try_tuesday"}`), 503, "refresh_failed", 1},
			{"ours", say(401, `{"error":"invalid_client"}`), 502, "client_misconfigured", 1},
			{"dead", say(400, `{"error":"invalid_grant"}`), 409, "reconnect_required", 1},
			{"dead_by_manifest", say(200, `{"error":"token_gone"}`), 409, "reconnect_required", 1},
		} {
			tokens := w.Acme.Issue("ana")
			importTokens(w, c.name, tokens)
			calls, began := answerRefreshes(w, tokens.RefreshToken, c.answer), time.Now()
			w.Refresh(c.name).WantProblem(c.status, c.code)
			// Past the shortest back-off, the background may have added a round of its own.
			if got := calls.Load(); got < c.calls || got > c.calls && time.Since(began) < 750*time.Millisecond {
				t.Errorf("%s: %d requests, want %d", c.name, got, c.calls)
			}
			if c.code == "reconnect_required" {
				w.Fetch(c.name).WantProblem(409, c.code).WantText("/oauth/acme?name=" + c.name)
				continue
			}
			still := w.Fetch(c.name).Want(200)
			wantEqual(t, c.name+": the still-valid token", still.Get("access_token").Str, tokens.AccessToken)
			if still.Get("last_error.detail").Str == "" {
				t.Errorf("%s: no cause is shown: %s", c.name, still.Body)
			}
			w.Acme.Mend()
			w.Eventually(c.name+": the background heals it", func() bool { return !w.Fetch(c.name).Get("last_error").IsObject() })
		}
		wantEqual(t, "grants kept", w.Count("oauth_grant WHERE revoked_at IS NULL"), 8)
		wantEqual(t, "recoveries audited", len(eventsOf(w, "grant.recovered", "id")), 6)
	}, apptest.Manifest("acme", "refresh: {dead_errors: [token_gone]}"))
}

func TestRetryAfterHoldsOffEveryReplicaAndForcedRefreshes(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		other, tokens := w.Start(), w.Acme.Issue("ana")
		importTokens(w, "acme_token", tokens)
		calls := answerRefreshes(w, tokens.RefreshToken, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", "120")
			w.WriteHeader(http.StatusTooManyRequests)
		})
		for _, replica := range []*apptest.Replica{w.Replica, other, w.Replica} {
			wait, _ := strconv.Atoi(replica.Refresh("acme_token").WantProblem(503, "refresh_failed").Header.Get("Retry-After"))
			if wait < 60 || wait > 120 {
				t.Errorf("Retry-After is %d", wait)
			}
		}
		ageToken(w, "acme_token", -time.Second)
		other.Fetch("acme_token").WantProblem(503, "refresh_failed") // never the expired token
		wantEqual(t, "requests", calls.Load(), 1)

		w.Acme.Mend()
		endBackoff(w)
		wantAccepted(t, w, other.Token("acme_token"))
	})
}

func TestAHundredCallersOnADeadGrantCauseOneCall(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		replicas, tokens := []*apptest.Replica{w.Replica, w.Start()}, w.Acme.Issue("ana")
		importTokens(w, "acme_token", tokens)
		calls := answerRefreshes(w, tokens.RefreshToken, func(w http.ResponseWriter, _ *http.Request) {
			time.Sleep(300 * time.Millisecond) // for the callers to pile up
			acme.Fail(w, 400, "invalid_grant")
		})
		ageToken(w, "acme_token", -time.Second)
		for _, reply := range together(100, func(i int) *apptest.Reply { return replicas[i%2].Fetch("acme_token") }) {
			reply.WantProblem(409, "reconnect_required")
		}
		wantEqual(t, "requests", calls.Load(), 1)
		wantEqual(t, "grants that will be asked about again", w.Count("oauth_grant WHERE refresh_at > $1", time.Now().UTC()), 1)
	})
}

func TestATokenThatCannotBeRefreshedDiesWhenItExpiresOrIsRejected(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		token := w.Acme.Issue("ana").AccessToken
		importTokens(w, "rejected", acme.Tokens{AccessToken: token})
		w.Refresh("rejected").WantProblem(422, "provider_rejected")
		wantEqual(t, "the token after a needless refresh", w.Token("rejected"), token)
		w.Acme.Reject(token)
		w.API("POST", "/v1/credentials/rejected/refresh", map[string]string{"rejected_token": token}).WantProblem(409, "reconnect_required")

		setLifetime(w, time.Second)
		importTokens(w, "expiring", acme.Tokens{AccessToken: w.Acme.Issue("ana").AccessToken})
		w.Eventually("it is marked with no caller", func() bool { return w.Count("oauth_grant WHERE status = 'reconnect_required'") == 2 })
		w.Fetch("expiring").WantProblem(409, "reconnect_required").WantText("no way to refresh")
	})
}

func TestAGoogleGrantThatDiesOnDaySevenGetsTheTestingHint(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for name, age := range map[string]time.Duration{"week": 7*24*time.Hour + time.Hour, "month": 30 * 24 * time.Hour} {
			w.Member().Connect("google-sheets", "name", name)
			w.Exec("UPDATE oauth_grant SET connected_at = $1 WHERE credential_name = $2", time.Now().UTC().Add(-age), name)
			w.Google.RevokeAccount("ana@example.com")
			detail := w.Refresh(name).WantProblem(409, "reconnect_required").Get("detail").Str
			wantEqual(t, "the hint in "+detail, strings.Contains(detail, "Testing"), name == "week")
		}
		addAdmin(w).Open("/orgs/north/integrations/week").WantText("Testing")
		wantAbsent(t, w.Member().Open("/orgs/north/integrations/week").WantText("Needs reconnecting"), "Testing")
	})
}
