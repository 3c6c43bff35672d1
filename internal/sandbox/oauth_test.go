package sandbox_test

import (
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"golang.org/x/oauth2"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/providers"
)

const (
	auth     = "https://www.googleapis.com/auth/"
	callback = "http://127.0.0.1/callback" // never requested
)

var consent = oauth2.SetAuthURLParam("prompt", "consent")

type app struct {
	*testing.T
	*sandbox.Sandbox
	oauth2.Config
}

func newApp(t *testing.T, scopes ...string) *app {
	s, err := sandbox.Start(sandbox.Options{RedirectURIs: []string{callback}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return &app{t, s, oauth2.Config{
		ClientID: s.ClientID, ClientSecret: s.ClientSecret, RedirectURL: callback, Scopes: scopes,
		Endpoint: oauth2.Endpoint{AuthURL: s.URL + "/o/oauth2/v2/auth", TokenURL: s.URL + "/token", AuthStyle: oauth2.AuthStyleInParams},
	}}
}

func (a *app) answer(answer sandbox.Answer, opts ...oauth2.AuthCodeOption) url.Values {
	a.Helper()
	location, err := a.Consent(a.AuthCodeURL("xyz", opts...), answer)
	if err != nil {
		a.Fatal(err)
	}
	u, _ := url.Parse(location)
	return u.Query()
}

func (a *app) connect(answer sandbox.Answer, opts ...oauth2.AuthCodeOption) *oauth2.Token {
	a.Helper()
	token, err := a.Exchange(a.Context(), a.answer(answer, opts...).Get("code"))
	if err != nil {
		a.Fatal(err)
	}
	return token
}

func (a *app) refresh(token *oauth2.Token) error {
	_, err := a.TokenSource(a.Context(), &oauth2.Token{RefreshToken: token.RefreshToken}).Token()
	return err
}

func errorCode(err error) string {
	if e, ok := errors.AsType[*oauth2.RetrieveError](err); ok {
		return e.ErrorCode
	}
	return ""
}

func TestRefreshTokenComesOnlyWhenGoogleGivesOne(t *testing.T) {
	a := newApp(t, "email")
	for i, step := range []struct {
		account string
		opts    []oauth2.AuthCodeOption
		want    bool
	}{
		{sandbox.Ana, []oauth2.AuthCodeOption{oauth2.AccessTypeOffline}, true},
		{sandbox.Ana, []oauth2.AuthCodeOption{oauth2.AccessTypeOffline}, false},
		{sandbox.Ana, []oauth2.AuthCodeOption{oauth2.AccessTypeOffline, consent}, true},
		{sandbox.Ben, []oauth2.AuthCodeOption{consent}, false},
	} {
		if got := a.connect(sandbox.Answer{Account: step.account}, step.opts...).RefreshToken != ""; got != step.want {
			t.Errorf("step %d: got a refresh token = %v", i, got)
		}
	}
}

func TestCodesAreSingleUseAndBoundToTheirVerifier(t *testing.T) {
	a, verifier := newApp(t, "email"), oauth2.GenerateVerifier()
	exchange := func(code, verifier string) error {
		_, err := a.Exchange(t.Context(), code, oauth2.VerifierOption(verifier))
		return err
	}
	newCode := func() string { return a.answer(sandbox.Answer{}, oauth2.S256ChallengeOption(verifier)).Get("code") }
	code := newCode()
	if err := exchange(code, verifier); err != nil {
		t.Fatal(err)
	}
	for name, err := range map[string]error{
		"used code":      exchange(code, verifier),
		"wrong verifier": exchange(newCode(), oauth2.GenerateVerifier()),
		"no verifier":    exchange(newCode(), ""),
	} {
		if errorCode(err) != "invalid_grant" {
			t.Errorf("%s: %v", name, err)
		}
	}
	a.Config.ClientSecret = "wrong"
	if err := exchange(newCode(), verifier); errorCode(err) != "invalid_client" {
		t.Errorf("wrong secret: %v", err)
	}
}

func TestRevokingOneTokenEndsTheAccountsWholeGrant(t *testing.T) {
	a := newApp(t, "email")
	connect := func(account string) *oauth2.Token {
		return a.connect(sandbox.Answer{Account: account}, oauth2.AccessTypeOffline, consent)
	}
	first, second, bens := connect(sandbox.Ana), connect(sandbox.Ana), connect(sandbox.Ben)
	for _, want := range []int{http.StatusOK, http.StatusBadRequest} {
		resp, err := http.PostForm(a.URL+"/revoke", url.Values{"token": {first.AccessToken}})
		if err != nil || resp.StatusCode != want {
			t.Fatalf("revoke: %v, %v; want %d", resp, err, want)
		}
		resp.Body.Close()
	}
	if _, live := a.Accepts(second.AccessToken); live || errorCode(a.refresh(second)) != "invalid_grant" {
		t.Error("the account's other tokens outlived the revocation")
	}
	if err := a.refresh(bens); err != nil {
		t.Errorf("another account was affected: %v", err)
	}
}

func TestConsentScreen(t *testing.T) {
	a := newApp(t, "email", auth+"spreadsheets", auth+"drive.readonly")
	browser := &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	read := func(resp *http.Response, err error) (body string, query url.Values) {
		if err != nil {
			t.Fatal(err)
		}
		defer resp.Body.Close()
		data, _ := io.ReadAll(resp.Body)
		location, _ := url.Parse(resp.Header.Get("Location"))
		return string(data), location.Query()
	}
	page := a.AuthCodeURL("xyz")
	if body, _ := read(browser.Get(page)); !strings.Contains(body, "This is a sandbox") || !strings.Contains(body, `value="ana@example.com" checked`) { //nolint:bodyclose // read closes it
		t.Errorf("consent screen:\n%s", body)
	}
	_, got := read(browser.PostForm(page, url.Values{"decision": {"allow"}, "scope": {auth + "spreadsheets", auth + "gmail.send"}})) //nolint:bodyclose // read closes it
	if got.Get("scope") != auth+"spreadsheets "+auth+"userinfo.email openid" || got.Get("state") != "xyz" || got.Get("iss") != a.URL {
		t.Errorf("allowed: %v", got)
	}
	if got = a.answer(sandbox.Answer{Deny: true}); got.Get("error") != "access_denied" || got.Has("code") {
		t.Errorf("denied: %v", got)
	}
	for want, param := range map[string][2]string{
		"redirect_uri_mismatch": {"redirect_uri", callback + "/"},
		"invalid_client":        {"client_id", "other"},
		"invalid_scope":         {"scope", "spreadsheets"},
		"invalid_request":       {"prompt", "none consent"},
	} {
		body, redirected := read(browser.Get(a.AuthCodeURL("xyz", oauth2.SetAuthURLParam(param[0], param[1])))) //nolint:bodyclose // read closes it
		if !strings.Contains(body, want) || len(redirected) > 0 {
			t.Errorf("%v: want %s on the sandbox's own page", param, want)
		}
	}
}

func TestManifestSendsEveryGoogleProviderToTheSandbox(t *testing.T) {
	a, dir := newApp(t), t.TempDir()
	if err := a.WriteManifest(dir); err != nil {
		t.Fatal(err)
	}
	catalog := manifest.NewRegistry(providers.FS, dir, slog.New(slog.DiscardHandler)).Catalog()
	if problems := catalog.Problems(); len(problems) > 0 {
		t.Fatal(problems)
	}
	checked := 0
	for _, p := range catalog.All() {
		if p.Client != "google" {
			continue
		}
		for _, u := range []string{p.Issuer, p.Authorize.URL, p.Token.URL, p.Refresh.URL, p.Account.URL, p.Revoke.URL} {
			if !strings.HasPrefix(u, a.URL) {
				t.Errorf("%s still points at %s", p.ID, u)
			}
		}
		if len(p.Actions) == 0 { // the sandbox has only the APIs that actions use
			continue
		}
		checked++
		access, err := p.Access("token", "", "", nil)
		if err != nil || !slices.Equal(access.Hosts, []string{strings.TrimPrefix(a.URL, "http://")}) {
			t.Errorf("%s: hosts %v, %v", p.ID, access.Hosts, err)
		}
		a.Scopes = slices.Concat(p.Scopes, p.OptionalScopes)
		granted := strings.Fields(a.answer(sandbox.Answer{}).Get("scope"))
		if missing := p.MissingScopes(a.Scopes, granted); len(missing) > 0 {
			t.Errorf("%s: %v were not granted", p.ID, missing)
		}
	}
	if checked < 6 {
		t.Errorf("checked %d providers", checked)
	}
}
