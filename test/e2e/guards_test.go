package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func logIn(v *apptest.Visitor, email, password string) *apptest.Reply {
	return v.Submit(v.Open("/login"), url.Values{"email": {email}, "password": {password}})
}

// copyOf is another browser with the same cookies.
func copyOf(w *apptest.World, v *apptest.Visitor) *apptest.Visitor {
	site, _ := url.Parse(w.URL)
	other := w.Stranger()
	other.Client.Jar.SetCookies(site, v.Client.Jar.Cookies(site))
	return other
}

func TestSigningInAndOutRetiresTheOldCookie(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		v := w.Stranger()
		v.Open("/login")
		before := copyOf(w, v)
		logIn(v, apptest.MemberEmail, apptest.Password)
		wantSignedOut(t, before)
		// Nor does knowing the earlier cookie help to forge the member's forms.
		v.Send(http.MethodPost, "/logout", url.Values{"csrf": {csrfOf(before)}}).Want(http.StatusForbidden)

		first := copyOf(w, v)
		logIn(v, apptest.MemberEmail, apptest.Password)
		wantSignedOut(t, first)
		second := copyOf(w, v)
		v.Send(http.MethodPost, "/logout", url.Values{"csrf": {csrfOf(v)}}, "Sec-Fetch-Site", "same-site").Want(http.StatusForbidden)
		postForm(v, "/logout", "")
		wantSignedOut(t, second)
		postForm(second, northPages+"/integrations/acme_token/disconnect", "").WantText("nothing was changed")
	})
}

func TestSignInReturnsOnlyToOurOwnPages(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for next, want := range map[string]string{"/account?a=b": "/account?a=b", "//127.0.0.1:1/": "/", w.Acme.URL: "/", `/\127.0.0.1:1`: "/"} {
			v := w.Stranger()
			reply := v.Send(http.MethodPost, "/login", url.Values{"csrf": {csrfOf(v)}, "email": {apptest.MemberEmail}, "password": {apptest.Password}, "next": {next}})
			wantEqual(t, "after signing in with next="+next, reply.Header.Get("Location"), want)
		}
	})
}

func TestSignInSaysTheSameWhetherOrNotAnAccountExists(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		replicas, v := []*apptest.Replica{w.Replica, w.Start()}, w.Stranger()
		csrf := csrfOf(v)
		try := func(n int, email, password, from string) *apptest.Reply {
			return v.Send(http.MethodPost, replicas[n%2].URL+"/login", url.Values{"csrf": {csrf}, "email": {email}, "password": {password}}, "X-Forwarded-For", from)
		}
		for n := range 11 {
			from, status := fmt.Sprintf("198.51.100.%d, 192.0.2.1", n), http.StatusUnauthorized // only the proxy's entry counts
			if n == 10 {
				status = http.StatusTooManyRequests
			}
			known, unknown := try(n, apptest.MemberEmail, "guess", from).Want(status), try(n, "nobody@north.example", "guess", from).Want(status)
			wantEqual(t, "page", strings.ReplaceAll(known.Body, "member@", "nobody@"), unknown.Body)
		}
		if try(0, apptest.MemberEmail, apptest.Password, "192.0.2.1").Want(http.StatusTooManyRequests).Header.Get("Retry-After") == "" {
			t.Error("no Retry-After")
		}
		try(1, apptest.MemberEmail, apptest.Password, "192.0.2.2").Want(http.StatusSeeOther)
	}, apptest.Setting("GRANTD_TRUSTED_PROXIES", "127.0.0.1/32"))
}

func TestPeoplesTextStaysText(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		const markup = `<i>"é'&`
		w.Acme.Set(func(b *acme.Behaviour) { b.Account = markup })
		addOperator(w, apptest.Org)
		w.AddUser(apptest.Org, operatorEmail, org.Admin)
		v, typed := w.SignIn(operatorEmail), url.QueryEscape(markup)
		v.Connect("acme")
		postForm(v, northPages+"/keys/new", "can=read&name="+typed).Want(http.StatusOK)
		postForm(v, "/operator/orgs", "slug=odd&name="+typed).Want(http.StatusOK)
		for _, path := range []string{
			"/operator/orgs", "/account", "/orgs/odd/members", northPages + "/integrations?q=" + typed, northPages + "/integrations/acme_token",
			northPages + "/keys", northPages + "/keys/revoke?name=" + typed, northPages + "/audit?actor=" + typed,
		} {
			wantAbsent(t, v.Open(path).Want(http.StatusOK).WantText("&lt;i&gt;"), "<i>")
		}
		for _, notText := range []string{"%00", "%ff"} {
			v.Open(northPages + "/audit?actor=" + notText).Want(http.StatusBadRequest).WantText("not UTF-8 text")
		}
	})
}

func TestAMistypedAddressGetsAPageInABrowserOnly(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		w.Member().Open(northPages+"/integration").Want(http.StatusNotFound).WantText("no page at this address", "Back to integrations")
		w.API(http.MethodGet, "/v1/credential", nil).WantProblem(http.StatusNotFound, "not_found")
	})
}
