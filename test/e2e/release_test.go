package e2e

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/migrations"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

// release1 is a data folder that the first release wrote, with its API key and the
// checksums of its migrations. Its secrets are made up. Never regenerate it: a
// release with a new format adds a folder beside it.
const release1 = "testdata/release-1/"

func TestReleasedMigrationsAreUnchanged(t *testing.T) {
	sums, err := os.ReadFile(release1 + "migrations.sha256")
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
	t.Parallel()
	data := t.TempDir()
	if err := os.CopyFS(data, os.DirFS(release1)); err != nil {
		t.Fatal(err)
	}
	var providerUp atomic.Bool // not yet, or the background would replace the old token unseen
	w := apptest.New(t, store.Options{DataDir: data}, noAppInEnv,
		apptest.Manifest("acme", "capture: {signing: {from: callback.signing, secret: true}, realm: {from: callback.realm}}"),
		func(w *apptest.World) {
			key, err := os.ReadFile(release1 + "api-key")
			w.Must(err)
			w.Empty, w.Key = true, string(key)
			w.Acme.Set(func(b *acme.Behaviour) {
				b.Before = func(_ string, w http.ResponseWriter, r *http.Request) bool {
					if providerUp.Load() && r.FormValue("refresh_token") == "stored-refresh-token" && r.FormValue("client_secret") == "stored-client-secret" {
						fmt.Fprint(w, `{"access_token": "new-access-token"}`)
					} else {
						acme.Fail(w, http.StatusServiceUnavailable, "temporarily_unavailable")
					}
					return true
				}
			})
		})

	wantEqual(t, "the credential", w.Fetch("acme_token").Want(200).Get("[access_token,account.label,scopes,values]").Raw,
		`["stored-access-token","ana@example.com",["read","write"],{"realm":"42","signing":"stored-signing-secret"}]`)
	wantEqual(t, "its settings", w.API("GET", "/v1/credentials/acme_token/settings", nil).Get("sheet").Str, "Leads")
	wantEqual(t, "history", w.API("GET", "/v1/credentials?include=revoked", nil).Get("credentials.#.status").Raw, `["connected","revoked"]`)
	wantEqual(t, "the audit trail", eventsOf(w, "grant.connected", "credential"), []string{"acme_token", "gone"})
	w.Member().Open("/orgs/north/keys").Want(200).WantText("steps")

	providerUp.Store(true)
	w.Eventually("the stored grant refreshes", func() bool { return w.Refresh("acme_token").Get("access_token").Str == "new-access-token" })
}
