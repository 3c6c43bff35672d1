package e2e

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action/google"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

func storeTheApp(w *apptest.World, secret string) {
	noEnv := func(string) (string, string) { return "", "" }
	w.Must(oauthapp.New(storetest.Open(w.T, w.Database), noEnv).Set(w.T.Context(), access.CommandLine, "acme", acme.ClientID, secret))
}

func noAppInEnv(w *apptest.World) {
	delete(w.Env, "ACME_CLIENT_ID")
	delete(w.Env, "ACME_CLIENT_SECRET")
}

func TestAStoredAppWorksWithoutARestartAndYieldsToTheEnvironment(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		configured := func() bool {
			return w.API("GET", "/v1/providers", nil).Get(`providers.#(id=="acme").configured`).Bool()
		}
		wantEqual(t, "configured before", configured(), false)
		storeTheApp(w, acme.ClientSecret)
		wantEqual(t, "configured after", configured(), true)
		w.Member().Connect("acme")

		storeTheApp(w, "wrong")
		w.Env["ACME_CLIENT_ID"], w.Env["ACME_CLIENT_SECRET"] = acme.ClientID, acme.ClientSecret
		w.Restart()
		w.Refresh("acme_token").Want(200)
	}, noAppInEnv)
}

func TestRekeyIsSafeBesideAServerAndCanBeResumed(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		// Something in every sealed column.
		storeTheApp(w, acme.ClientSecret)
		w.Member().Connect("acme")
		w.Member().Authorize("acme")
		w.Member().Connect("acme", "name", "gone")
		w.Acme.Break(acme.Revoke, 503, "temporarily_unavailable")
		w.Disconnect("gone")
		w.API("PUT", "/v1/apps/google", `{"client_id": "ours", "client_secret": "s"}`).Want(200)

		fresh, rotating := storetest.Key(), w.Database
		rotating.Keys = [][]byte{fresh, w.Database.Keys[0]}
		rekey, quietly := storetest.Open(t, rotating), func(string, int) {}
		if _, err := rekey.Reseal(t.Context(), quietly); err == nil || !strings.Contains(err.Error(), "a running server lacks key") {
			t.Fatalf("beside a server without the new key: %v", err)
		}
		w.Env["GRANTD_ENCRYPTION_KEYS"] = apptest.EncodeKeys(rotating.Keys...)
		w.Restart()

		spent, release := w.Acme.HoldRefresh()
		inFlight := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		<-spent
		ctx, interrupt := context.WithCancel(t.Context())
		if _, err := rekey.Reseal(ctx, func(string, int) { interrupt() }); err == nil {
			t.Fatal("the interrupted run reported success")
		}
		resumed, err := rekey.Reseal(t.Context(), quietly)
		w.Must(err)
		wantEqual(t, "secrets left after the first of ten", resumed.Secrets, 9)
		w.Eventually("a settings change", func() bool {
			return w.API("PUT", "/v1/credentials/acme_token/settings", google.Defaults{}).Status == 200
		})
		release()
		refreshed := inFlight().Want(200).Get("access_token").Str

		w.Env["GRANTD_ENCRYPTION_KEYS"] = apptest.EncodeKeys(fresh)
		w.Restart()
		wantEqual(t, "the token from the refresh in flight", w.Token("acme_token"), refreshed)
		wantEqual(t, "the secret capture", w.Refresh("acme_token").Want(200).Get("values.lifetime").Str, "3600")
	}, noAppInEnv, apptest.Manifest("acme", "actions: [sheets]\napi: {endpoints: {sheets: 'ACME/api/'}}\ncapture: {lifetime: {from: token.expires_in, secret: true}}"))
}

func TestABackupOfABusyDatabaseRestores(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	w.Import("acme", "acme_token")
	token, restored := w.Token("acme_token"), t.TempDir()
	busy := meanwhile(func() (last *apptest.Reply) {
		for i := range 40 {
			last = w.API("PUT", fmt.Sprint("/v1/credentials/more_", i), connect.Import{Provider: "acme", AccessToken: "x"})
		}
		return last
	})
	commandLine, file := storetest.Open(t, w.Database), filepath.Join(restored, store.DatabaseFile)
	w.Must(commandLine.Backup(t.Context(), file))
	busy().Want(200)
	if err := commandLine.Backup(t.Context(), file); err == nil {
		t.Error("a backup replaced another")
	}

	w.Env["GRANTD_DATA_DIR"] = restored
	w.Restart()
	wantEqual(t, "the token", w.Token("acme_token"), token)
	w.Refresh("acme_token").Want(200)
}
