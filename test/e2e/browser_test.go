package e2e

import (
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

func emptyDatabase(w *apptest.World) { w.Empty = true }

func TestBrowserTeamWithoutScripts(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), emptyDatabase)
	aTeamsFirstDay(t, w, w.Browser().WithoutScripts())
}

func TestBrowserTeamOverHTTPSUnderAPrefix(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.PostgreSQL(t), emptyDatabase, apptest.BehindTLS("/tools/grantd"))
	b := w.Browser()
	aTeamsFirstDay(t, w, b)

	b.SignIn("olga@example.com")
	cookies, err := b.Page.Cookies(nil)
	w.Must(err)
	wantEqual(t, "cookies", len(cookies), 2)
	for _, c := range cookies {
		if !c.Secure || !c.HTTPOnly || c.Path != "/tools/grantd" || c.SameSite != "Lax" || !strings.HasPrefix(c.Name, "__Secure-") {
			t.Errorf("cookie %+v", c)
		}
	}
}

// aTeamsFirstDay goes from an empty database to a working key and back, without a terminal.
func aTeamsFirstDay(t *testing.T, w *apptest.World, b *apptest.Browser) {
	const olga, mia, sheets = "olga@example.com", "mia@example.com", "/v1/credentials/google_sheets_token"
	signOut := func() { b.Toggle("Account menu").Press("Sign out") }

	token, err := w.App.Accounts.SetupToken(t.Context())
	w.Must(err)
	b.Open("/").WantText("Nobody has an account yet")
	b.Open("/setup?token="+token).Fill("Your email", olga).Fill("Password", apptest.Password).Fill("Org name", "Acme Labs").Press("Finish set-up")
	b.WantText("Make your first connection")
	b.Open("/setup?token=" + token).WantText("already used")

	b.Open("/orgs/acme-labs").Press("Members").Fill("Email", mia).Press("Create link")
	invitation := b.Text("#invitation code")
	b.Press("API keys").Press("Create key").Fill("Name", "nightly report").Fill("Credentials", "google_*").Select("Expires", "In 30 days").Press("Create key")
	key := b.Text("#secret code")
	b.Press("API keys").WantText("nightly report", "google_*", "in 30 days").WantNoText(key)
	signOut()

	b.Open(invitation).Fill("Choose a password", apptest.Password).Press("Create account and join")
	b.WantText("Welcome to Acme Labs").WantNoText("API keys", "Needs an OAuth app")

	b.Press("Connect Google Sheets").Press("Continue to").Press("Deny").WantText("Access to Google Sheets was denied").WantText("Consent was not given")
	b.Press("Try again")
	w.Exec("UPDATE sign_in SET expires_at = $1", time.Now().UTC().Add(-time.Second))
	b.Press("Allow").WantText("You were signed out before Google Sheets was connected")
	wantEqual(t, "exchanges while signed out", w.Google.Calls("oauth.exchange"), 0)

	b.Fill("Email", mia).Fill("Password", apptest.Password).Press("Sign in")
	b.Press("Connect Google Sheets").Press("Continue to").Press("Allow").WantText("Google Sheets is connected", "Connected as ana@example.com", "By "+mia)
	w.As(key, http.MethodGet, sheets, nil).Want(http.StatusOK)

	w.Google.RevokeAccount(sandbox.Ana)
	connectURL := w.As(key, http.MethodPost, sheets+"/refresh", nil).WantProblem(http.StatusConflict, "reconnect_required").Get("connect_url").Str
	b.Press("Integrations").WantText("Needs reconnecting", "Since just now")
	signOut()
	b.Open(connectURL).Fill("Email", mia).Fill("Password", apptest.Password).Press("Sign in")
	b.Press("Continue to Google Sheets").Press("Allow").WantNoText("Needs reconnecting")
	live := w.As(key, http.MethodGet, sheets, nil).Want(http.StatusOK).Get("access_token").Str

	b.Press("Google Sheets").WantText("nightly report", "Read and edit spreadsheets", "Next refresh").WantNoText(live)
	b.Toggle("CLI").WantText("grantd get google_sheets_token").WantNoText("curl -H")
	b.Press("Add account").Press("Continue to Google Sheets").Toggle("BBen").Press("Allow")
	b.WantText("google_sheets_token_2", "Connected as ben@example.com", "ana@example.com")
	b.Press("Open").Press("Disconnect").WantText("1 key will stop working", "nightly report").Press("Disconnect")
	w.As(key, http.MethodGet, sheets+"_2", nil).WantProblem(http.StatusNotFound, "not_connected")
	signOut()

	b.SignIn(olga).Press("API keys").Press("Revoke: nightly report").Press("Revoke key").WantText("No keys yet")
	w.As(key, http.MethodGet, sheets, nil).WantProblem(http.StatusUnauthorized, "unauthorized")
	b.Press("Members").Press("Remove: "+mia).WantText("1 connection that they made", "google_sheets_token").Press("Remove member")
	b.Press("Audit trail").WantText("Member removed", "Key revoked", "Consent denied", "Member joined")
	b.Select("Event", "Key revoked").Press("Filter")
	wantEqual(t, "filtered rows", b.Eval(`() => document.querySelectorAll("tbody tr").length`), "1")
	signOut()
}

func TestBrowserSearchAndIncrementalConsent(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	b := w.Browser().SignIn(apptest.MemberEmail)

	b.Search("no such thing").WantText("No provider matches").WantNoText("Gmail")
	b.Search("GMAIL").WantNoText("No provider matches", "Google Sheets")

	b.Press("Connect Gmail").Press("Continue to").Toggle("Read").Press("Allow").WantText("Missing access")
	if banner := b.Text(".banner.warn"); !strings.Contains(banner, "Not granted: Read mail") || b.Text(".banner.good") != "" {
		t.Errorf("an unticked scope is not a warning: %q", banner)
	}
	w.Fetch("gmail_token?scope=https://www.googleapis.com/auth/gmail.readonly").WantProblem(http.StatusForbidden, "missing_scopes")
	b.Press("Grant access").Press("Allow").WantNoText("Missing access")

	b.Press("Gmail").Press("Allow: Send mail").Press("Allow").Press("Gmail").WantNoText("Allow: Send mail")
	w.Fetch("gmail_token?scope=https://www.googleapis.com/auth/gmail.send&scope=https://www.googleapis.com/auth/gmail.readonly").Want(http.StatusOK)
}

// A real browser withholds our cookies from another site's POST, and holds a form's redirects to our policy.
func TestBrowserComesFromAnotherSiteAndReturnsByPost(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t))
	b := w.Browser().SignIn(apptest.MemberEmail)
	callback := w.URL + "/oauth/acme/callback"
	elsewhere := httptest.NewServer(http.HandlerFunc(func(page http.ResponseWriter, r *http.Request) {
		fmt.Fprintf(page, `<!doctype html><a href="%s/oauth/acme?org=north">Start</a><form method="post" action="%s">
			<input type="hidden" name="state" value="%s"><input type="hidden" name="code" value="%s"><button>Return</button></form>`,
			w.URL, callback, html.EscapeString(r.FormValue("state")), html.EscapeString(r.FormValue("code")))
	}))
	defer elsewhere.Close()
	site := strings.Replace(elsewhere.URL, "127.0.0.1", "localhost", 1)

	w.Acme.Set(func(does *acme.Behaviour) {
		does.Before = func(op string, reply http.ResponseWriter, r *http.Request) bool {
			if op != acme.Authorize || r.UserAgent() == "" {
				return false
			}
			consented, plain := httptest.NewRecorder(), r.Clone(r.Context())
			plain.Header.Del("User-Agent")
			w.Acme.ServeHTTP(consented, plain)
			http.Redirect(reply, r, strings.Replace(consented.Header().Get("Location"), callback, site, 1), http.StatusFound)
			return true
		}
	})
	b.Open(site).Press("Start").WantText("Members and workflows of north")
	wantEqual(t, "flows before the member's click", w.Count("oauth_flow"), 0)
	b.Press("Continue to Acme").Press("Return").WantText("Acme is connected")
}
