package e2e

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/zitadel/oidc/v3/example/server/exampleop"
	"github.com/zitadel/oidc/v3/example/server/storage"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

// The people whom zitadel's example issuer knows. The first has the email test-user@zitadel.ch.
const firstSubject, secondSubject, subjectPassword = "test-user@127.0.0.1", "test-user2", "verysecure"

func worldWithIssuer(t *testing.T, db store.Options, options ...apptest.Option) (*apptest.World, *httptest.Server) {
	server := httptest.NewUnstartedServer(nil)
	issuer := "http://" + server.Listener.Addr().String() + "/"
	w := apptest.New(t, db, append(options, apptest.Setting("GRANTD_OIDC_ISSUER", issuer),
		apptest.Setting("GRANTD_OIDC_CLIENT_ID", "grantd"), apptest.Setting("GRANTD_OIDC_CLIENT_SECRET", "sso-secret"))...)
	clients := map[string]*storage.Client{"grantd": storage.WebClient("grantd", "sso-secret", w.URL+"/login/sso/callback")}
	server.Config.Handler = exampleop.SetupServer(issuer, storage.NewStorageWithClients(storage.NewUserStore(issuer), clients), slog.New(slog.DiscardHandler), false)
	server.Start()
	t.Cleanup(server.Close)
	return w, server
}

// vouch signs in on the issuer's page, and returns the callback, not yet visited.
func vouch(v *apptest.Visitor, login *apptest.Reply, username string) string {
	form := url.Values{"id": {login.URL.Query().Get("authRequestID")}, "username": {username}, "password": {subjectPassword}}
	return v.Send(http.MethodGet, v.Send(http.MethodPost, login.URL.String(), form).Location(), nil).Location()
}

func signInThroughIssuer(v *apptest.Visitor, username string) *apptest.Reply {
	return v.Open(vouch(v, v.Open("/login/sso?next=/account"), username))
}

func TestBrowserSingleSignOn(t *testing.T) {
	t.Parallel()
	w, _ := worldWithIssuer(t, storetest.SQLite(t))
	invitation, b := invite(addAdmin(w), apptest.Org, "nina@example.com"), w.Browser()
	as := func(username string) *apptest.Browser {
		return b.Fill("Username", username).Fill("Password", subjectPassword).Press("Login")
	}

	b.Open(invitation).Press("Continue with single sign-on")
	as(firstSubject).WantText("Welcome to north", "nina@example.com")
	b.Toggle("Account menu").Press("Account").WantText("Linked").WantNoText("Change password", "Unlink")

	b.SignIn(apptest.MemberEmail).Open("/account").Fill("Confirm your password", apptest.Password).Press("Link identity")
	as(secondSubject).WantText("Single sign-on is linked")
	b.Toggle("Account menu").Press("Sign out").Press("Continue with single sign-on")
	as(secondSubject).WantText(apptest.MemberEmail, "Make your first connection")
}

func TestSSOKnowsPeopleBySubjectAlone(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		w, _ := worldWithIssuer(t, db)
		admin := addAdmin(w)
		w.AddUser(apptest.Org, "test-user@zitadel.ch", "")
		v := w.Stranger()
		signInThroughIssuer(v, firstSubject).WantText("No account here uses that identity")

		// An invitation that names an existing account does not open it either.
		w.AddOrg("south")
		w.AddUser("south", adminEmail, "admin")
		link := invite(admin, "south", apptest.MemberEmail)
		v.Open(vouch(v, postForm(v, "/join/sso", "token="+queryOf(link).Get("token")), firstSubject)).WantText("Sign in to it first")
		wantSignedOut(t, v)

		linking := func(v *apptest.Visitor) string {
			return vouch(v, postForm(v, "/account/sso/link", "password="+apptest.Password), firstSubject)
		}
		w.Member().Open(linking(w.Member())).WantText("is linked")
		admin.Open(linking(admin)).WantText("already signs in to another account")
		signInThroughIssuer(v, firstSubject).WantText("<h1>Account</h1>", apptest.MemberEmail)

		// Now that they are known, the invitation waits for their own click.
		page := v.Open(vouch(v, postForm(v, "/join/sso", "token="+queryOf(link).Get("token")), firstSubject)).WantText("Join as " + apptest.MemberEmail)
		v.Submit(page, url.Values{}).WantText("Welcome to south")

		postForm(v, "/account/sso/unlink", "").WantText("is unlinked")
		signInThroughIssuer(w.Stranger(), firstSubject).WantText("No account here")

		// The operator's reset takes an account back from whoever linked it.
		v.Open(linking(v)).WantText("is linked")
		user, err := w.App.Accounts.ByEmail(t.Context(), apptest.MemberEmail)
		w.Must(err)
		w.Must(w.App.Accounts.ResetPassword(t.Context(), access.CommandLine, user, apptest.Password))
		signInThroughIssuer(w.Stranger(), firstSubject).WantText("No account here")
		v = w.SignIn(apptest.MemberEmail)

		// A link is finished only by the sign-in that began it.
		callback := linking(v)
		logIn(v, adminEmail, apptest.Password)
		v.Open(callback).WantText("started in another browser")
		wantEqual(t, "linked accounts", w.Count("user_account WHERE sso_subject <> ''"), 0)
	})
}

func TestSSOIsBoundToItsBrowserAndNonce(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		w, issuer := worldWithIssuer(t, db)
		w.Exec("UPDATE user_account SET sso_issuer = $1, sso_subject = 'id1'", issuer.URL+"/")
		v := w.Stranger()
		begin := func() string { return v.Send(http.MethodGet, "/login/sso", nil).Location() }

		authorize := begin()
		asked := queryOf(authorize)
		wantEqual(t, "request", []string{asked.Get("scope"), asked.Get("code_challenge_method")}, []string{"openid email profile", "S256"})
		callback := vouch(v, v.Open(authorize), firstSubject)
		other := w.Stranger()
		other.Open("/login/sso")
		other.Open(callback).WantText("started in another browser")
		v.Send(http.MethodHead, callback, nil)
		v.Open(callback).WantText("<h1>Integrations</h1>")
		postForm(v, "/logout", "")
		v.Open(callback).WantText("This sign-in expired")

		v.Open(vouch(v, v.Open(strings.Replace(begin(), "nonce=", "nonce=x", 1)), firstSubject)).WantText("cannot trust")
		v.Open("/login/sso/callback?error=access_denied&state=" + queryOf(begin()).Get("state")).WantText("did not sign you in")

		// While the issuer is down, grantd starts and passwords work.
		issuer.Close()
		w.Restart()
		w.Stranger().Open("/login/sso").WantText("could not be reached")
		w.SignIn(apptest.MemberEmail)
	})
}
