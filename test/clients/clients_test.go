//go:build clients

// Package clients runs the Python and TypeScript clients' own tests against the
// real server. `make test-clients` builds and installs their packages first.
package clients

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func TestPython(t *testing.T) {
	run(t, "../../.tools/python/bin/python", "-I", "-m", "unittest", "discover", "-v", "-s", "../../client/python/tests")
}

func TestTypeScript(t *testing.T) {
	run(t, "node", "../../client/typescript/test/build/client.test.js")
}

// keyed sends its token in a header and a parameter that no HTTP library knows to be secret.
const keyed = `api:
  headers: {Authorization: "Bearer ${access_token}", X-Token: "${access_token}"}
  params: {key: "${access_token}"}`

func run(t *testing.T, program string, args ...string) {
	w := apptest.New(t, store.Options{DataDir: t.TempDir()}, apptest.Manifest("keyed", keyed))
	north := w.OrgID(apptest.Org)
	w.AddOrg("south")
	w.Key = w.AddKey(apikey.Spec{OrgID: north, Name: "clients", Can: append([]access.Permission{access.Personal}, access.List...)})
	w.Import("acme", "acme_token")
	w.Import("keyed", "keyed_token")
	put := func(name, provider, token, refreshToken string, headers ...string) {
		w.API(http.MethodPut, "/v1/credentials/"+name, connect.Import{
			Provider: provider, AccessToken: token, RefreshToken: refreshToken, ExpiresAt: new(time.Now().Add(time.Hour)),
		}, headers...).Want(http.StatusOK)
	}
	personal := w.Acme.Issue("zoë")
	put("acme_token", "acme", personal.AccessToken, personal.RefreshToken, "Grantd-User", "zoë")
	token, refreshToken := w.Google.Issue(sandbox.Ana, "openid", "email", "https://www.googleapis.com/auth/spreadsheets")
	put("google_sheets_token", "google-sheets", token, refreshToken)

	other := httptest.NewServer(otherHost(w))
	defer other.Close()
	w.Acme.Set(func(b *acme.Behaviour) { b.API = providerAPI(w, other.URL).ServeHTTP })
	closed := httptest.NewServer(nil)
	closed.Close()

	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Env = append(os.Environ(),
		"GRANTD_URL="+w.URL, "GRANTD_KEY="+w.Key, "GRANTD_KEY_FILE=", "GRANTD_ORG=", "GRANTD_USER=",
		"SERVICE_KEY="+w.AddKey(apikey.Spec{Name: "engine"}), "SLOW_KEY="+w.AddKey(apikey.Spec{OrgID: north, Name: "slow", Rate: "1/h"}),
		"ACME_URL="+w.Acme.URL, "GOOGLE_URL="+w.Google.URL, "OTHER_HOST="+other.URL, "CLOSED_URL="+closed.URL, "SPREADSHEET_ID="+sandbox.Leads,
	)
	output, err := cmd.CombinedOutput()
	t.Logf("%s", output)
	w.Must(err)
}

func echo(w *apptest.World) http.HandlerFunc {
	return func(rw http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		account, _ := w.Acme.Accepts(strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer "))
		rw.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(rw).Encode(map[string]any{"method": r.Method, "uri": r.RequestURI, "headers": r.Header, "body": string(body), "account": account})
	}
}

func status(code int) http.HandlerFunc {
	return func(rw http.ResponseWriter, _ *http.Request) { rw.WriteHeader(code) }
}

func providerAPI(w *apptest.World, otherURL string) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/", echo(w))
	mux.Handle("/api/teapot", status(http.StatusTeapot))
	mux.Handle("/api/moved", http.RedirectHandler("/api/echo", http.StatusTemporaryRedirect))
	mux.Handle("/api/away", http.RedirectHandler(otherURL+"/echo", http.StatusFound))
	return mux
}

// otherHost is in no credential's api.hosts. It also stands in for a broken gateway, and lets the tests control the providers.
func otherHost(w *apptest.World) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/", echo(w))
	mux.Handle("/unauthorized", status(http.StatusUnauthorized))
	mux.Handle("/gateway/", status(http.StatusBadGateway))
	mux.Handle("/redirect/", http.RedirectHandler("/echo", http.StatusTemporaryRedirect))
	mux.HandleFunc("/hangup/", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	mux.HandleFunc("/reject", func(_ http.ResponseWriter, r *http.Request) { w.Acme.Reject(r.FormValue("token")) })
	mux.HandleFunc("/refreshes", func(rw http.ResponseWriter, _ *http.Request) { fmt.Fprint(rw, w.Acme.Calls(acme.Refresh)) })
	mux.HandleFunc("/expire-google", func(http.ResponseWriter, *http.Request) { w.Google.ExpireTokens() })
	return mux
}
