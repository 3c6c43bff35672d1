package e2e

import (
	"net/http"
	"testing"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func TestClientCredentialsNeverActAsAnotherApp(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		own := map[string]string{"client_id": "north", "client_secret": w.Acme.NewSecret("north")}
		connect := func(name string) { w.API("PUT", "/v1/credentials/"+name, `{"provider": "machine"}`).Want(200) }
		connect("operators")
		w.API("PUT", "/v1/apps/acme", own).Want(200)
		connect("ours")

		w.API("DELETE", "/v1/apps/acme", nil).Want(200)
		issued := len(w.Acme.Issued())
		checkNow(w, "ours").WantProblem(409, "reconnect_required").WantText("was removed")
		wantEqual(t, "tokens that the operator's app got for it", len(w.Acme.Issued()), issued)
		w.API("PUT", "/v1/apps/acme", own).Want(200)
		checkNow(w, "ours").Want(200)
		wantEqual(t, "with its app back", whose(w, w.Token("ours")), "north")

		w.Env["ACME_CLIENT_SECRET"] = w.Acme.NewSecret("staging")
		restartWithApp(w, "staging")
		w.Refresh("operators").WantProblem(409, "reconnect_required").WantText("former OAuth app")
		w.Env["ACME_CLIENT_SECRET"] = acme.ClientSecret
		restartWithApp(w, acme.ClientID)
		checkNow(w, "operators").Want(200)
		wantEqual(t, "after the rollback", whose(w, w.Token("operators")), acme.ClientID)
	}, apptest.Manifest("machine", "flow: client_credentials"))
}

func TestAnImportOfDatabaseVersion2IsRememberedPastAReconnect(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		importRotated := func(name string) map[string]string {
			body := map[string]string{"provider": "acme", "refresh_token": w.Acme.Issue(name).RefreshToken}
			w.API("PUT", "/v1/credentials/"+name, body).Want(200)
			w.Token(name)
			awaitJobs(w, "account_lookup")
			w.Exec("UPDATE oauth_grant SET imports = NULL")
			w.Exec("DELETE FROM imported_token")
			return body
		}
		body := importRotated("ana")
		consentAs(w, "ana", "acme", "name", "ana")
		token := w.Token("ana")
		w.API("PUT", "/v1/credentials/ana", body).Want(200)
		wantEqual(t, "the token", w.Token("ana"), token)
		w.API("PUT", "/v1/credentials/other", body).Want(422).WantText("token_spent")

		body = importRotated("ben")
		w.Disconnect("ben")
		w.API("PUT", "/v1/credentials/ben", body).Want(422).WantText("token_spent")
		wantEqual(t, "refresh tokens reused", w.Acme.Reused(), 0)
	})
}

func TestAKnownAccountIsRevokedWithoutBeingAskedForAgain(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		consentAs(w, "ana")
		anas := w.Token("acme_token")
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(op string, w http.ResponseWriter, r *http.Request) bool {
				fails := op != acme.Revoke && r.Header.Get("Authorization") == "Bearer "+anas
				if fails {
					acme.Fail(w, 500, "user_deactivated")
				}
				return fails
			}
		})
		consentAs(w, "ben")
		awaitDecisions(w)
		wantEqual(t, "revocations", w.Acme.Calls(acme.Revoke), 1)
	})
}
