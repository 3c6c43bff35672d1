package e2e

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/grantd/grantd/migrations"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func TestReleasedMigrationsAreUnchanged(t *testing.T) {
	sums, err := os.ReadFile("testdata/release-1/migrations.sha256")
	if err != nil || len(sums) == 0 {
		t.Fatalf("no checksums: %v", err)
	}
	for line := range strings.Lines(string(sums)) {
		want, name, _ := strings.Cut(strings.TrimSpace(line), "  ")
		if sql, _ := migrations.FS.ReadFile(name); fmt.Sprintf("%x", sha256.Sum256(sql)) != want {
			t.Errorf("%s was released and has changed: undo that, and add a migration instead", name)
		}
	}
}

func TestWhatTheFirstReleaseStoredStillWorks(t *testing.T) {
	apptest.EachRelease(t, func(t *testing.T, released apptest.Released) { wantReleaseWorks(t, released) })
}

func wantReleaseWorks(t *testing.T, released apptest.Released, options ...apptest.Option) {
	var providerUp, revoked atomic.Bool // not up yet, or the background would replace the old token unseen
	w := released.Start(t, append(options, func(w *apptest.World) {
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(op string, w http.ResponseWriter, r *http.Request) bool {
				switch known := r.FormValue("client_secret") == "stored-client-secret"; {
				case known && op == acme.Revoke && r.FormValue("token") == "pending-refresh-token":
					revoked.Store(true)
				case known && providerUp.Load() && r.FormValue("refresh_token") == "stored-refresh-token":
					fmt.Fprint(w, `{"access_token": "new-access-token"}`)
				default:
					acme.Fail(w, http.StatusServiceUnavailable, "temporarily_unavailable")
				}
				return true
			}
		})
	})...)

	wantEqual(t, "the credential", w.Fetch("acme_token").Want(200).Get("[access_token,account.label,scopes,values]").Raw,
		`["stored-access-token","ana@example.com",["read","write"],{"realm":"42","signing":"stored-signing-secret"}]`)
	history := w.API("GET", "/v1/credentials?include=revoked", nil).Get("credentials.#.status").Raw
	if w.Count("oauth_grant WHERE credential_name = 'pending'") == 0 { // the SQLite one
		wantEqual(t, "history", history, `["connected","revoked"]`)
		wantEqual(t, "its settings", w.API("GET", "/v1/credentials/acme_token/settings", nil).Get("sheet").Str, "Leads")
		wantEqual(t, "the audit trail", eventsOf(w, "grant.connected", "credential"), []string{"acme_token", "gone"})
		w.Member().Open("/orgs/north/keys").Want(200).WantText("steps")
	} else {
		wantEqual(t, "history", history, `["connected","reconnect_required","revoked","revoked"]`)
		wantEqual(t, "the audit trail", eventsOf(w, "grant.connected", "credential"), []string{"pending", "dead", "acme_token", "gone"})
		w.Fetch("dead").WantProblem(409, "reconnect_required")
		w.Member().Open("/orgs/north/integrations").Want(200).WantText("ana@example.com")
		w.Eventually("the pending revocation is sent", func() bool { return revoked.Load() && w.Count("oauth_revocation") == 0 })
	}

	providerUp.Store(true)
	w.Eventually("the stored grant refreshes", func() bool { return w.Refresh("acme_token").Get("access_token").Str == "new-access-token" })
}
