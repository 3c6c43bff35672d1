package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

// consentAs connects acme, or the provider in params[0], as an account.
func consentAs(w *apptest.World, account string, params ...string) {
	w.T.Helper()
	w.Acme.Set(func(b *acme.Behaviour) { b.Account = account })
	if len(params) == 0 {
		params = []string{"acme"}
	}
	w.Member().Connect(params[0], params[1:]...)
}

func whose(w *apptest.World, token string) string {
	account, _ := w.Acme.Accepts(token)
	return account
}

func defaultSheet(w *apptest.World, name string) string {
	return w.API("GET", "/v1/credentials/"+name+"/settings", nil).Want(200).Get("spreadsheet_id").Str
}

func setDefaultSheet(w *apptest.World, name string) {
	w.API("PUT", "/v1/credentials/"+name+"/settings", `{"spreadsheet_id": "budget"}`).Want(200)
}

func awaitDecisions(w *apptest.World) {
	w.T.Helper()
	w.Eventually("replaced tokens are decided about", func() bool { return w.Count("oauth_revocation") == 0 })
}

// editManifest replaces a provider that extends acme, and waits until it is in use.
func editManifest(w *apptest.World, id, yaml string) {
	w.T.Helper()
	provider := func() *manifest.Provider {
		p, _ := w.App.Manifests.Catalog().Get(id)
		return p
	}
	before := provider()
	apptest.Manifest(id, yaml)(w)
	w.Eventually("the edit is live", func() bool { return provider() != before })
}

func TestAReconnectInheritsOnlyFromAnAccountKnownToBeTheSame(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		withholdRefreshTokens := func(on bool) { w.Acme.Set(func(b *acme.Behaviour) { b.NoRefreshToken = on }) }
		for i, c := range []struct {
			provider, second string
			lookupFails      bool
			inherits         bool
		}{
			{"acme", "ana", false, true},
			{"acme", "ana", true, true},
			{"acme", "ben", false, false},
			{"acme", "ben", true, false},
			{"blind", "ben", false, false},
		} {
			name := fmt.Sprint("case_", i)
			withholdRefreshTokens(false)
			consentAs(w, "ana", c.provider, "name", name)
			setDefaultSheet(w, name)
			revoked := w.Acme.Calls(acme.Revoke)
			if withholdRefreshTokens(true); c.lookupFails {
				w.Acme.Break(acme.Account, 503, "temporarily_unavailable")
			}
			if consentAs(w, c.second, c.provider, "name", name); c.lookupFails {
				w.Refresh(name).WantProblem(422, "provider_rejected")
				wantEqual(t, "settings while the account is unknown", defaultSheet(w, name), "")
				wantEqual(t, "revocations meanwhile", w.Acme.Calls(acme.Revoke), revoked)
				w.Acme.Mend()
			}
			awaitDecisions(w)
			what := fmt.Sprintf("%+v: ", c)
			wantEqual(t, what+"refreshed", w.Refresh(name).Status == 200, c.inherits)
			wantEqual(t, what+"settings kept", defaultSheet(w, name) == "budget", c.inherits)
			wantEqual(t, what+"whose token", whose(w, w.Token(name)), c.second)
			wantEqual(t, what+"Ana's tokens revoked", w.Acme.Calls(acme.Revoke) > revoked, c.provider == "acme" && c.second == "ben")
		}
	}, apptest.Manifest("blind", "account: null"))
}

func TestASpentRefreshTokenIsNeverSentAgain(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		south := w.AddOrg("south")
		tokens := w.Acme.Issue("ana")
		in := connect.Import{Provider: "acme", AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken}
		putGrant(w, "first", in).Want(200)
		w.As(south, "PUT", "/v1/credentials/second", in).Want(200)
		setDefaultSheet(w, "first")
		spent, release := w.Acme.HoldRefresh()
		first := meanwhile(func() *apptest.Reply { return w.Refresh("first") })
		<-spent
		second := meanwhile(func() *apptest.Reply { return w.As(south, "POST", "/v1/credentials/second/refresh", nil) })
		release()
		first().Want(200)
		second().WantProblem(409, "reconnect_required").WantText("another name")
		putGrant(w, "third", in).WantProblem(422, "provider_rejected")
		w.As(south, "DELETE", "/v1/credentials/second", nil).Want(204)
		awaitDecisions(w)
		wantEqual(t, "revocations of the spent token", w.Acme.Calls(acme.Revoke), 0)

		for _, since := range []func(){func() {}, func() { consentAs(w, "ana", "acme", "name", "first") }} {
			since()
			token := w.Token("first")
			putGrant(w, "first", in).Want(200)
			putGrant(w, "first", connect.Import{Provider: "acme", RefreshToken: in.RefreshToken + "\n"}).Want(200)
			wantEqual(t, "the token after the import is run again", w.Token("first"), token)
			awaitDecisions(w)
			wantEqual(t, "settings", defaultSheet(w, "first"), "budget")
		}
		w.Refresh("first").Want(200)
		w.Disconnect("first")
		putGrant(w, "first", in).WantProblem(422, "provider_rejected")
		wantEqual(t, "refresh tokens reused", w.Acme.Reused(), 0)
	})
}

func TestTwoPeopleAddAnAccountAtOnce(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		member := w.Member()
		consentAs(w, "ana")
		var callbacks []string
		for _, account := range []string{"ben", "cy"} {
			w.Acme.Set(func(b *acme.Behaviour) { b.Account = account })
			form := url.Values{"org": {apptest.Org}, "another": {"1"}, "name": {"acme_token_2"}, "csrf": {csrfOf(member)}}
			callbacks = append(callbacks, member.Consent(member.Send("POST", "/oauth/acme", form).Location()))
		}
		member.Open(callbacks[0]).WantStatus("connected")
		member.Open(callbacks[1]).WantStatus("connected").WantText("acme_token_3")
		wantEqual(t, "accounts", w.API("GET", "/v1/credentials", nil).Get("credentials.#.account.id").Raw, `["ana","ben","cy"]`)
	})
}

func TestALinksCallbackEndsTheSameWayTwice(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		browser := h.Stranger()
		callback := browser.Consent(browser.Send("GET", h.link("u1").Get("url").Str, nil).Location())
		first := browser.Send("GET", callback, nil).Location()
		wantEqual(t, "the second visit", browser.Send("GET", callback, nil).Location(), first)
		h.Stranger().Send("GET", callback, nil).Want(http.StatusBadRequest)
		wantEqual(t, "exchanges", h.Acme.Calls(acme.Exchange), 1)
		h.confirm(queryOf(first), "u1").Want(200)
	})
}

func TestNoEditOfAManifestUnsealsAValue(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		const hook, team = "hook-2f9c41d7", "team-77be03aa"
		w.Acme.Set(func(b *acme.Behaviour) { b.Callback = url.Values{"hook": {hook}, "team": {team}} })
		w.Member().Connect("hooked")
		listed := func() string { return w.API("GET", "/v1/credentials", nil).Get("credentials.0.values").Raw }
		inTheClear := func(value string) bool { return w.Count("oauth_grant WHERE plain_values LIKE $1", "%"+value+"%") > 0 }
		wantEqual(t, "at first", listed(), `{"team":"`+team+`"}`)

		editManifest(w, "hooked", "capture: {renamed: {from: callback.hook}, team: {from: callback.team, secret: true}}")
		wantEqual(t, "once team is secret", listed(), "{}")
		w.Eventually("it is sealed", func() bool { return !inTheClear(team) })
		editManifest(w, "hooked", "capture: {renamed: {from: callback.hook}, team: {from: callback.team}}")
		w.Refresh("hooked_token").Want(200).WantText(team)
		w.Member().Connect("hooked")
		wantEqual(t, "in the end", []any{listed(), inTheClear(hook), inTheClear(team)}, []any{"{}", false, false})
	}, apptest.Manifest("hooked", "capture: {hook: {from: callback.hook, secret: true}, team: {from: callback.team}}"))
}

func TestANewProviderTakesNoNameFromAConnection(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		consentAs(w, "ana", "acme", "name", "late_token")
		editManifest(w, "late", "name: Late")
		consentAs(w, "ana", "acme", "name", "late_token")
		w.Import("acme", "late_token")
		putGrant(w, "late_token", connect.Import{Provider: "late", AccessToken: "a"}).WantProblem(409, "name_taken")
		if detail := w.Fetch("late_tokne").WantProblem(404, "not_connected").Get("detail").Str; !strings.Contains(detail, "Did you mean late_token?") {
			t.Errorf("no suggestion in %q", detail)
		}
	})
}
