package e2e

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func putGrant(w *apptest.World, name string, body any) *apptest.Reply {
	return w.API(http.MethodPut, "/v1/credentials/"+name, body)
}

func TestImportTakesWhateverTokensThereAre(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for name, change := range map[string]func(*connect.Import){
			"both":         func(*connect.Import) {},
			"padded":       func(in *connect.Import) { in.AccessToken += "\r\n" },
			"access_only":  func(in *connect.Import) { in.RefreshToken = "" },
			"refresh_only": func(in *connect.Import) { in.AccessToken = "" },
			"expired": func(in *connect.Import) {
				w.Acme.Reject(in.AccessToken)
				in.ExpiresAt = new(time.Now().AddDate(-3, 0, 0))
			},
			"far_off":   func(in *connect.Import) { in.ExpiresAt = new(time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC)) },
			"zero_time": func(in *connect.Import) { in.ExpiresAt = &time.Time{} },
		} {
			tokens := w.Acme.Issue(name)
			in := connect.Import{Provider: "acme", AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken, Account: &credential.Account{Label: "claimed"}}
			change(&in)
			reply := putGrant(w, name, in).Want(http.StatusOK)
			wantEqual(t, name, reply.Get("[status,connected_by,scopes,account.label,access_token]").Raw, `["connected","steps",["read","write"],"claimed"]`)
			w.Eventually(name+"'s account, as the provider names it", func() bool { return w.Fetch(name).Get("account.id").Str == name })
			wantAccepted(t, w, w.Token(name))
			if trail := w.API(http.MethodGet, "/v1/audit", nil).Body + w.Log.String(); strings.Contains(trail, tokens.AccessToken) || strings.Contains(trail, tokens.RefreshToken) {
				t.Errorf("%s: a token is in the log or the audit trail", name)
			}
		}
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 2)
	})
}

func TestImportWithoutAnExpiryIsRefreshedSoon(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		tokens := w.Acme.Issue("ana")
		w.Acme.Reject(tokens.AccessToken)
		putGrant(w, "acme_token", connect.Import{Provider: "acme", AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken}).Want(http.StatusOK)
		now := time.Now().UTC()
		w.Exec("UPDATE oauth_grant SET refresh_at = $1 WHERE refresh_at < $2", now, now.Add(2*time.Minute))
		w.Eventually("a token whose expiry is known", func() bool { return w.Fetch("acme_token").Get("expires_at").Str != "" })
		wantAccepted(t, w, w.Token("acme_token"))
	})
}

func TestImportDoesNotWaitOnTheProvider(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		release := make(chan struct{})
		defer close(release)
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(string, http.ResponseWriter, *http.Request) bool { <-release; return false }
		})
		w.Import("acme", "acme_token")
		wantAccepted(t, w, w.Token("acme_token"))
	})
}

func TestADisconnectEndsAnAccountLookupQuietly(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		asked, release := w.Acme.Hold(acme.Account)
		w.Import("acme", "acme_token")
		<-asked
		w.Acme.Break(acme.Revoke, 503, "temporarily_unavailable") // so that the lookup's token still works
		w.Disconnect("acme_token")
		release()
		awaitJobs(w, "account_lookup")
		if strings.Contains(w.Log.String(), "is not connected") {
			t.Error("the lookup was reported as failed")
		}
	})
}

func TestRacingAccountLookupsAreAuditedOnce(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		asked, release := w.Acme.Hold(acme.Account)
		w.Import("acme", "acme_token")
		<-asked
		w.Must(w.App.Connector.LookUpAccount(t.Context(), w.OrgID(apptest.Org), "acme_token"))
		release()
		awaitJobs(w, "account_lookup")
		wantEqual(t, "audited", eventsOf(w, "grant.identified", "credential"), []string{"acme_token"})
	})
}

func TestImportMendsADeadGrantInPlace(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		id := putGrant(w, "acme_token", connect.Import{Provider: "acme", RefreshToken: "from-another-app"}).Want(http.StatusOK).Get("id").Str
		w.Fetch("acme_token").WantProblem(http.StatusConflict, "reconnect_required")
		w.Import("acme", "acme_token")
		wantEqual(t, "the credential", w.Fetch("acme_token").Get("[id,status,last_error]").Raw, `["`+id+`","connected",null]`)

		// The old refresh token may be another account's.
		putGrant(w, "acme_token", connect.Import{Provider: "acme", AccessToken: w.Acme.Issue("ben").AccessToken}).Want(http.StatusOK)
		w.Refresh("acme_token").WantProblem(http.StatusUnprocessableEntity, "provider_rejected")
	})
}

func TestImportRefusesBadInputAndKeepsTheGrant(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		before := w.Token("acme_token")
		const valid = `{"provider": "acme", "access_token": "SECRET"`
		for body, advice := range map[string]string{
			``: "provider", `[]`: "JSON object", valid: "JSON object", `{"provider": "acme"}`: "refresh_token",
			`{"provider": "nope", "access_token": "SECRET"}`:                              "no provider",
			`{"provider": "acme", "access_token": "SECRET\nb"}`:                           "one line",
			`{"provider": "acme", "access_token": ["SECRET"]}`:                            "access_token must be a string",
			`{"provider": "acme", "access_token": "Bearer SECRET"}`:                       "Bearer",
			valid + `, "refreshToken": "SECRET"}`:                                         "refreshToken",
			valid + `, "expires_at": 1800000000}`:                                         "RFC 3339",
			valid + `, "expires_at": "tomorrow"}`:                                         "RFC 3339",
			valid + `, "scopes": "read write"}`:                                           "a list",
			valid + `, "scopes": ["read write"]}`:                                         "on its own",
			valid + `, "account": "ana"}`:                                                 "an object",
			valid + `, "account": {"label": "a\u0000"}}`:                                  "one line",
			valid + `, "values": {"tenant": "a"}}`:                                        "no values",
			`{"provider": "shop", "access_token": "SECRET"}`:                              "needs",
			`{"provider": "shop", "access_token": "SECRET", "values": {"store": "../x"}}`: "not in the form",
		} {
			if reply := putGrant(w, "acme_token", body).WantProblem(http.StatusBadRequest, "invalid_request").WantText(advice); strings.Contains(reply.Body, "SECRET") {
				t.Errorf("the refusal quotes the token: %s", reply.Body)
			}
		}
		shop := connect.Import{Provider: "shop", AccessToken: "a", Values: map[string]string{"store": "north"}}
		putGrant(w, "acme_token", shop).WantProblem(http.StatusConflict, "name_taken")
		putGrant(w, "gmail_token", shop).WantProblem(http.StatusConflict, "name_taken")
		putGrant(w, "Shop", shop).WantProblem(http.StatusBadRequest, "invalid_request")
		wantEqual(t, "the token", w.Token("acme_token"), before)
		wantEqual(t, "the API of its values", putGrant(w, "shop_token", shop).Get("api.base_url").Str, w.Acme.URL+"/api/north")
	}, apptest.Manifest("shop", `inputs: {store: {label: Store, pattern: "[a-z]+"}}`+"\n"+`api: {base_url: "ACME/api/${store}"}`))
}
