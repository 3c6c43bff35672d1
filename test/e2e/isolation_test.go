package e2e

import (
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func TestAnotherOrgsCredentialLooksLikeNone(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		south := w.AddOrg("south")
		ask := func() (answers []string) {
			for _, call := range [][2]string{{"GET", ""}, {"POST", "/refresh"}, {"GET", "/settings"}, {"DELETE", ""}} {
				answers = append(answers, w.As(south, call[0], "/v1/credentials/acme_token"+call[1], nil).WantProblem(404, "not_connected").Body)
			}
			return append(answers, w.As(south, "GET", "/v1/credentials?include=revoked", nil).Body,
				w.As(south, "GET", "/v1/audit?type=grant.connected", nil).Body)
		}
		before := ask()
		w.Import("acme", "acme_token")
		warm(w, w.Replica, "acme_token")
		wantEqual(t, "south's answers", ask(), before)
		w.As(south, "GET", "/v1/credentials/acme_token", nil, "Grantd-Org", "north").WantProblem(403, "forbidden")

		service := w.AddKey(apikey.Spec{Name: "engine"})
		w.As(service, "GET", "/v1/credentials/acme_token", nil, "Grantd-Org", "north").Want(200)
		w.As(service, "GET", "/v1/credentials/acme_token", nil, "Grantd-Org", "south").WantProblem(404, "not_connected")
		w.As(service, "GET", "/v1/credentials/acme_token", nil, "Grantd-Org", "west").WantProblem(404, "not_found")
		w.As(service, "GET", "/v1/credentials/acme_token", nil).WantProblem(400, "invalid_request")
	})
}

func TestNoSecretFollowsARedirectOrLeavesTheManifestsHosts(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		var strays atomic.Int32
		elsewhere := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { strays.Add(1) }))
		defer elsewhere.Close()
		w.Import("acme", "acme_token")
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(_ string, w http.ResponseWriter, r *http.Request) bool {
				http.Redirect(w, r, elsewhere.URL, http.StatusTemporaryRedirect)
				return true
			}
		})
		w.Refresh("acme_token").WantProblem(503, "refresh_failed")

		conn, err := w.App.Outbound.Open(t.Context(), access.Member(access.System, w.OrgID(apptest.Org), apptest.Org), "acme_token")
		w.Must(err)
		for _, target := range []string{elsewhere.URL, w.Acme.URL + "/api"} {
			resp, err := (&http.Client{Transport: conn}).Get(target)
			if err == nil {
				_ = resp.Body.Close()
			}
			wantEqual(t, "refused: "+target, problem.Is(err, problem.Forbidden), true)
		}
		w.Disconnect("acme_token")
		w.Eventually("the revocation is tried", func() bool { return w.Acme.Calls(acme.Revoke) > 0 })
		wantEqual(t, "requests elsewhere", strays.Load(), 0)
	})
}

func TestASealedValueOpensOnlyInItsOwnRowAndColumn(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		for _, name := range []string{"victim", "other_row", "other_column"} {
			w.Import("acme", name)
		}
		w.Eventually("the accounts are looked up", func() bool { return w.Count("oauth_grant WHERE NOT account_verified") == 0 })
		w.Exec("UPDATE oauth_grant SET access_token = (SELECT access_token FROM oauth_grant WHERE credential_name = 'victim') WHERE credential_name = 'other_row'")
		w.Exec("UPDATE oauth_grant SET access_token = refresh_token WHERE credential_name = 'other_column'")
		w.Fetch("other_row").WantProblem(503, "unavailable")
		w.Fetch("other_column").WantProblem(503, "unavailable")
		w.Disconnect("other_row") // the way out stays open
	})
}
