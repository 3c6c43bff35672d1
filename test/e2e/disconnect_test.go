package e2e

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

func awaitErasure(w *apptest.World) {
	w.T.Helper()
	w.Eventually("the tokens are erased", func() bool { return w.Count("oauth_revocation") == 0 })
	wantEqual(w.T, "revoked rows with tokens",
		w.Count("oauth_grant WHERE revoked_at IS NOT NULL AND (access_token IS NOT NULL OR refresh_token IS NOT NULL)"), 0)
}

// warm fetches until a replica answers from its cache.
func warm(w *apptest.World, r *apptest.Replica, name string) {
	w.T.Helper()
	w.Eventually("the account is looked up", func() bool { return w.Count("oauth_grant WHERE NOT account_verified") == 0 })
	key := metricsKey(w)
	before := metric(r, key, `grantd_fetches_total{outcome="cache"}`)
	w.Eventually("the cache answers", func() bool {
		r.Token(name)
		return metric(r, key, `grantd_fetches_total{outcome="cache"}`) > before
	})
}

func TestADisconnectHoldsAtOnceHereAndWithinASecondElsewhere(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		other := w.Start()
		w.Import("acme", "acme_token")
		warm(w, w.Replica, "acme_token")
		warm(w, other, "acme_token")
		w.Disconnect("acme_token")
		w.Fetch("acme_token").WantProblem(404, "not_connected")
		time.Sleep(time.Second)
		other.Fetch("acme_token").WantProblem(404, "not_connected")
		w.API("DELETE", "/v1/credentials/acme_token", nil).WantProblem(404, "not_connected")

		wantEqual(t, "live credentials", w.API("GET", "/v1/credentials", nil).Get("credentials.#").Int(), 0)
		w.Import("acme", "acme_token")
		history := w.API("GET", "/v1/credentials?include=revoked", nil)
		wantEqual(t, "history", history.Get("credentials.#.status").Raw, `["revoked","connected"]`)
	})
}

func TestAKeyRevokedByAnotherProcessStopsWithinASecond(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		warm(w, w.Replica, "acme_token")
		commandLine := apikey.New(storetest.Open(t, w.Database))
		w.Must(commandLine.Revoke(t.Context(), access.CommandLine, w.OrgID(apptest.Org), "steps"))
		time.Sleep(time.Second)
		w.Fetch("acme_token").WantProblem(401, "unauthorized")

		w.Key = w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "steps"})
		warm(w, w.Replica, "acme_token")
		w.Must(apikey.New(w.App.Store).Revoke(t.Context(), access.CommandLine, w.OrgID(apptest.Org), "steps"))
		w.Fetch("acme_token").WantProblem(401, "unauthorized")
	})
}

func TestTheProviderIsToldWithRetries(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		tokens := w.Acme.Issue("ana")
		importTokens(w, "acme_token", tokens)
		w.Acme.Break(acme.Revoke, 503, "temporarily_unavailable")
		w.Disconnect("acme_token")
		w.Eventually("it is tried again", func() bool { return w.Acme.Calls(acme.Revoke) >= 2 })
		w.Restart()
		w.Acme.Mend()
		awaitErasure(w)
		if _, live := w.Acme.Accepts(tokens.RefreshToken); live {
			t.Error("the refresh token still works")
		}
		wantEqual(t, "audited", eventsOf(w, "provider.told", "credential"), []string{"acme_token"})
	})
}

func TestTokensAreErasedHoweverTheJobEnds(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "refused")
		w.Acme.Break(acme.Revoke, 400, "unsupported_token_type")
		w.Disconnect("refused")
		awaitErasure(w)

		w.Import("acme", "lost")
		asked, release := w.Acme.Hold(acme.Revoke)
		w.Disconnect("lost")
		<-asked
		w.Exec("UPDATE oauth_revocation SET created_at = $1", time.Now().UTC().Add(-25*time.Hour))
		// Sweeps race each other, and the job comes back after them. One of them all is audited.
		var sweeps errgroup.Group
		for range 4 {
			sweeps.Go(func() error { return w.App.Consents.Sweep(t.Context()) })
		}
		w.Must(sweeps.Wait())
		awaitErasure(w)
		release()
		awaitJobs(w, "revoke")
		wantEqual(t, "not told", eventsOf(w, "provider.not_told", "credential"), []string{"lost", "refused"})
		wantEqual(t, "told", eventsOf(w, "provider.told", "credential"), nil)
	})
}

func TestWhatARefreshInFlightBringsBackIsRevokedToo(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		spent, release := w.Acme.HoldRefresh()
		late := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		<-spent
		w.Disconnect("acme_token")
		awaitErasure(w)
		release()
		late().WantProblem(404, "not_connected")
		awaitErasure(w)
		for _, token := range w.Acme.Issued() {
			if _, live := w.Acme.Accepts(token); live && w.Acme.ExpiresAt(token).IsZero() {
				t.Errorf("the refresh token %s still works", token)
			}
		}
	})
}

func TestRevokingAnAccountSparesItsSiblingsInAnyOrg(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		south := w.AddOrg("south")
		w.AddUser("south", "sam@south.example", org.Member)
		w.SignIn("sam@south.example").Connect("google-drive", "org", "south")
		w.Member().Connect("google-sheets")

		w.Disconnect("google_sheets_token")
		awaitErasure(w)
		wantEqual(t, "revocations beside a sibling", w.Google.Calls("oauth.revoke"), 0)
		w.As(south, "POST", "/v1/credentials/google_drive_token/refresh", nil).Want(200)

		w.As(south, "DELETE", "/v1/credentials/google_drive_token", nil).Want(204)
		awaitErasure(w)
		wantEqual(t, "revocations of the last one", w.Google.Calls("oauth.revoke"), 1)
	})
}

var endsAccount = apptest.Manifest("acme", `revoke: {ends: account}`)

func TestSiblingsAreCheckedWhenTheJobRuns(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Member().Connect("acme")
		w.Acme.Break(acme.Revoke, http.StatusServiceUnavailable, "temporarily_unavailable")
		w.Disconnect("acme_token")
		w.Eventually("a first try", func() bool { return w.Acme.Calls(acme.Revoke) > 0 })
		w.Member().Connect("acme")
		awaitErasure(w)
		wantEqual(t, "why", eventsOf(w, "provider.not_told", "detail"), []string{"Revoking could end another connection of the same account."})
	}, endsAccount)
}

func TestAnAccountIsNotRevokedOnAnImportersWord(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Acme.Break(acme.Account, http.StatusForbidden, "insufficient_scope")
		w.API("PUT", "/v1/credentials/acme_token", connect.Import{
			Provider: "acme", AccessToken: w.Acme.Issue("ana").AccessToken, Account: &credential.Account{ID: "someone"},
		}).Want(200)
		w.Disconnect("acme_token")
		awaitErasure(w)
		wantEqual(t, "revocations", w.Acme.Calls(acme.Revoke), 0)
	}, endsAccount)
}

func TestRevokingWaitsForASiblingWhoseAccountIsNotKnownYet(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Member().Connect("acme")
		w.Acme.Break(acme.Account, http.StatusServiceUnavailable, "temporarily_unavailable")
		w.Import("acme", "sibling")
		w.Disconnect("acme_token")
		w.Eventually("the job waits", func() bool { return strings.Contains(w.Log.String(), "not known yet") })
		w.Acme.Mend()
		awaitErasure(w)
		wantEqual(t, "revocations", w.Acme.Calls(acme.Revoke), 0)
	}, endsAccount)
}

func TestATokenThatAnotherNameHoldsIsNotRevoked(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		w.Acme.Break(acme.Account, http.StatusServiceUnavailable, "temporarily_unavailable")
		tokens := w.Acme.Issue("ana")
		importTokens(w, "old_name", tokens)
		importTokens(w, "new_name", tokens)
		w.Disconnect("old_name")
		awaitErasure(w)
		w.Refresh("new_name").Want(200)
	})
}

func TestAnExpiredTokenThatMustProveItselfIsRefreshedOnceToBeRevoked(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Member().Connect("acme")
		ageToken(w, "acme_token", -time.Minute)
		w.Acme.Break(acme.Revoke, http.StatusServiceUnavailable, "temporarily_unavailable")
		w.Disconnect("acme_token")
		w.Eventually("a second try", func() bool { return w.Acme.Calls(acme.Revoke) >= 2 })
		w.Acme.Mend()
		awaitErasure(w)
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 1)
		wantEqual(t, "audited", eventsOf(w, "provider.told", "credential"), []string{"acme_token"})
	}, apptest.Manifest("acme", "revoke: {client_auth: bearer}"))
}
