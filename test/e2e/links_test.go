package e2e

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

// hostApp is an application with users of its own, each of whom connects acme as acme_USER.
type hostApp struct {
	*apptest.World
	origin, returnURL string
}

func eachHostApp(t *testing.T, test func(*testing.T, hostApp)) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		mux := http.NewServeMux()
		site := httptest.NewServer(mux)
		t.Cleanup(site.Close)
		h := hostApp{origin: site.URL, returnURL: site.URL + "/back?tab=apps"}
		h.World = apptest.New(t, db, apptest.Setting("GRANTD_RETURN_URLS", h.returnURL))
		userOf := func(r *http.Request) string { return r.CookiesNamed("user")[0].Value }
		mux.HandleFunc("/as/{user}", func(w http.ResponseWriter, r *http.Request) {
			http.SetCookie(w, &http.Cookie{Name: "user", Value: r.PathValue("user"), Path: "/"})
		})
		mux.HandleFunc("/connect", func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, h.link(userOf(r)).Get("url").Str, http.StatusSeeOther)
		})
		mux.HandleFunc("/back", func(w http.ResponseWriter, r *http.Request) {
			if r.FormValue("status") == "connected" {
				reply := h.confirm(r.URL.Query(), userOf(r))
				w.WriteHeader(reply.Status)
				fmt.Fprint(w, reply.Body)
			}
		})
		test(t, h)
	})
}

func (h hostApp) browserOf(user string) *apptest.Visitor {
	browser := h.Stranger()
	browser.Open(h.origin + "/as/" + user)
	return browser
}

func (h hostApp) link(user string) *apptest.Reply {
	return h.API(http.MethodPost, "/v1/connect-links", consent.LinkRequest{Provider: "acme", Name: "acme_" + user, User: user, ReturnURL: h.returnURL})
}

func (h hostApp) confirm(back url.Values, user string) *apptest.Reply {
	return h.API(http.MethodPost, "/v1/connect-links/"+back.Get("link")+"/confirm", consent.Confirmation{Confirmation: back.Get("confirmation"), User: user})
}

// consent follows a link as far as the way back to the host, and returns that URL's query.
func (h hostApp) consent(link *apptest.Reply) url.Values {
	h.T.Helper()
	browser := h.Stranger()
	callback := browser.Consent(browser.Send(http.MethodGet, link.Want(http.StatusCreated).Get("url").Str, nil).Location())
	back, err := url.Parse(browser.Send(http.MethodGet, callback, nil).Location())
	h.Must(err)
	return back.Query()
}

// wantDiscarded waits until the provider has been told, and grantd holds none of a link's tokens.
func (h hostApp) wantDiscarded(event string) {
	h.T.Helper()
	h.Eventually("the revocation", func() bool { return len(eventsOf(h.World, "provider.told", "id")) == 1 })
	wantEqual(h.T, "revocations, events and flows",
		[]int{h.Acme.Calls(acme.Revoke), len(eventsOf(h.World, event, "id")), h.Count("oauth_flow")}, []int{1, 1, 0})
}

func TestHostApplicationConnectsItsUser(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		page := h.browserOf("u1").Open(h.origin + "/connect").Want(http.StatusOK).WantStatus("connected")
		wantEqual(t, "the return URL's own query", page.URL.Query().Get("tab"), "apps")
		wantEqual(t, "the credential", page.Get("[name,status,connected_by,account.label,access_token]").Raw, `["acme_u1","connected","u1","ana@example.com"]`)
		wantAccepted(t, h.World, h.Token("acme_u1"))
		h.confirm(page.URL.Query(), "u1").WantProblem(http.StatusNotFound, "not_found")
		wantEqual(t, "the audit trail", eventsOf(h.World, "grant.connected", "detail"), []string{"Acme as ana@example.com, for u1"})
		if strings.Contains(h.Log.String(), page.URL.Query().Get("confirmation")) {
			t.Error("the confirmation is in the log")
		}

		token := h.Token("acme_u1")
		h.Acme.Set(func(b *acme.Behaviour) { b.Deny = true })
		denied := h.browserOf("u1").Open(h.origin + "/connect").WantStatus("denied")
		wantEqual(t, "a denial's confirmation", denied.URL.Query().Has("confirmation"), false)
		wantEqual(t, "the token after a denial", h.Token("acme_u1"), token)
	})
}

func TestForwardedLinkConnectsNothing(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		h.Import("acme", "acme_sender")
		before := h.Token("acme_sender")
		h.Acme.Set(func(b *acme.Behaviour) { b.Account = "recipient" })
		page := h.browserOf("recipient").Open(h.link("sender").Get("url").Str).Want(http.StatusForbidden).WantText("another user")
		h.confirm(page.URL.Query(), "sender").WantProblem(http.StatusNotFound, "not_found")
		h.wantDiscarded("link.discarded")
		wantEqual(t, "the sender's token", h.Token("acme_sender"), before)
		wantAccepted(t, h.World, before)
		wantEqual(t, "grants", h.Count("oauth_grant"), 1)
	})
}

func TestLinkIsUnusableUntilConfirmed(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		link := h.link("u1")
		h.confirm(url.Values{"link": {link.Get("id").Str}, "confirmation": {strings.Split(link.Get("url").Str, "link=")[1]}}, "u1").WantProblem(http.StatusForbidden, "forbidden")
		h.Stranger().Send(http.MethodHead, link.Get("url").Str, nil) // as a chat's preview does
		back := h.consent(link)
		h.Stranger().Open(link.Get("url").Str).Want(http.StatusBadRequest).WantText("state_invalid")
		h.Fetch("acme_u1").WantProblem(http.StatusNotFound, "not_connected")
		wantEqual(t, "the list", h.API(http.MethodGet, "/v1/credentials?include=revoked", nil).Get("credentials").Raw, "[]")

		// None of these mistakes costs the user their consent.
		h.confirm(back, "").WantProblem(http.StatusBadRequest, "invalid_request")
		h.confirm(url.Values{"link": back["link"], "confirmation": {"guess"}}, "u2").WantProblem(http.StatusForbidden, "forbidden")
		h.confirm(url.Values{"link": {"%00%ff"}, "confirmation": {"guess"}}, "u1").WantProblem(http.StatusNotFound, "not_found")
		path, said := "/v1/connect-links/"+back.Get("link")+"/confirm", consent.Confirmation{Confirmation: back.Get("confirmation"), User: "u1"}
		org := h.OrgID(apptest.Org)
		h.As(h.AddOrg("south"), http.MethodPost, path, said).WantProblem(http.StatusNotFound, "not_found")
		h.As(h.AddKey(apikey.Spec{OrgID: org, Name: "step"}), http.MethodPost, path, said).WantProblem(http.StatusForbidden, "forbidden")
		h.As(h.AddKey(apikey.Spec{OrgID: org, Name: "narrow", Can: access.List, Allow: []string{"other"}}), http.MethodPost, path, said).WantProblem(http.StatusForbidden, "forbidden")

		statuses := map[int]int{}
		for _, reply := range together(6, func(int) *apptest.Reply { return h.confirm(back, "u1") }) {
			statuses[reply.Status]++
		}
		wantEqual(t, "confirmations at once", statuses, map[int]int{http.StatusOK: 1, http.StatusNotFound: 5})
		wantAccepted(t, h.World, h.Token("acme_u1"))
	})
}

func TestLinkIsBoundToTheBrowserThatOpenedIt(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		sender := h.browserOf("sender")
		consentPage := sender.Send(http.MethodGet, h.link("sender").Get("url").Str, nil).Location()
		h.browserOf("recipient").Open(consentPage).Want(http.StatusBadRequest).WantText("state_invalid")
		wantEqual(t, "codes exchanged", h.Acme.Calls(acme.Exchange), 0)
	})
}

func TestUnconfirmedLinkLapses(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		back, unopened := h.consent(h.link("u1")), h.link("u2")
		if left := time.Until(unopened.Get("expires_at").Time()); left > 10*time.Minute || left < 8*time.Minute {
			t.Errorf("a link lasts %v", left)
		}
		h.Exec("UPDATE oauth_flow SET expires_at = $1", time.Now().UTC().Add(-time.Second))
		h.confirm(back, "u1").WantProblem(http.StatusNotFound, "not_found")
		h.Stranger().Open(unopened.Get("url").Str).Want(http.StatusBadRequest).WantText("state_invalid")
		h.Must(h.App.Consents.Sweep(t.Context()))
		h.wantDiscarded("connect.expired")
		wantEqual(t, "grants", h.Count("oauth_grant"), 0)
	})
}

func TestLinkRequestsAreChecked(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		ask := func(change map[string]any) *apptest.Reply {
			request := map[string]any{"provider": "acme", "user": "u1", "return_url": h.returnURL}
			maps.Copy(request, change)
			return h.API(http.MethodPost, "/v1/connect-links", request)
		}
		for field, values := range map[string][]any{
			"provider": {"", "_acme", "nope"}, "user": {"", "a\nb", "a\x00", 7, strings.Repeat("u", 257)}, "name": {"Upper", "a/b"}, "scope": {[]string{"admin"}},
			"return_url": {"", h.origin + "/back", h.returnURL + "&x", h.returnURL + "#"}, "scopes": {[]string{"root"}, "admin"},
		} {
			for _, value := range values {
				ask(map[string]any{field: value}).WantProblem(http.StatusBadRequest, "invalid_request").WantText(strings.TrimSuffix(field, "s"))
			}
		}
		ask(map[string]any{"name": "gmail_token"}).WantProblem(http.StatusConflict, "name_taken")
		ask(map[string]any{"provider": "slack"}).WantProblem(http.StatusBadGateway, "client_misconfigured")
		wantEqual(t, "flows", h.Count("oauth_flow"), 0)

		made := h.confirm(h.consent(ask(map[string]any{"scopes": []string{"export"}})), "u1").Want(http.StatusOK)
		wantEqual(t, "the default name, with an optional scope", made.Get("[name,scopes]").Raw, `["acme_token",["read","write","export"]]`)
	})
}
