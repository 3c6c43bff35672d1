package e2e

import (
	"io"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func personalKey(w *apptest.World) string {
	return w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "assistant", Can: append([]access.Permission{access.Personal}, access.List...)})
}

func importAs(w *apptest.World, key, account string, headers ...string) {
	tokens := w.Acme.Issue(account)
	w.As(key, "PUT", "/v1/credentials/acme_token", connect.Import{
		Provider: "acme", AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken, ExpiresAt: new(w.Acme.ExpiresAt(tokens.AccessToken)),
	}, headers...).Want(200)
}

func TestEveryCredentialRouteReachesOnlyTheUserItNames(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		key := personalKey(w)
		as := func(user, method, path string, body any) *apptest.Reply {
			return w.As(key, method, path, body, "Grantd-User", user, "Accept", "application/json")
		}
		importAs(w, key, "ana", "Grantd-User", "Ana@North.example")
		w.Fetch("acme_token").WantProblem(404, "not_connected")
		importAs(w, key, "ben", "Grantd-User", "u7")
		importAs(w, key, "shared")

		for range 2 { // cold, then warm
			for user, account := range map[string]string{"ana@north.example": "ana", " ANA@north.example": "ana", "u7": "ben"} {
				wantEqual(t, "fetched for "+user, whose(w, as(user, "GET", "/v1/credentials/acme_token", nil).Want(200).Get("access_token").Str), account)
				wantEqual(t, "proxied for "+user, as(user, "GET", "/v1/credentials/acme_token/proxy/me", nil).Get("sub").Str, account)
			}
			wantEqual(t, "fetched for nobody", whose(w, w.As(key, "GET", "/v1/credentials/acme_token", nil).Get("access_token").Str), "shared")
			for _, row := range apiAccess {
				method, route, _ := strings.Cut(row.route, " ")
				if !strings.HasPrefix(route, "/v1/credentials") && route != "/mcp" && route != "/v1/audit" {
					continue
				}
				path := strings.NewReplacer(":name", "acme_token", ":action", "drive.list", "*", "me").Replace(route)
				w.API(method, path, row.send, "Grantd-User", "u7").Want(http.StatusForbidden)
				as("", method, path, row.send).Want(http.StatusBadRequest)
				if strings.Contains(route, ":name") && row.route != "PUT /v1/credentials/:name" {
					as("U7", method, path, row.send).Want(http.StatusNotFound)
				}
			}
		}
		w.Fetch("acme_token@u7").WantProblem(400, "invalid_request")
		wantEqual(t, "where cy connects", as("cy", "GET", "/v1/credentials/acme_token", nil).Get("connect_url").Str, w.URL+"/oauth/acme?org=north&personal=1")
		wantEqual(t, "the shared list", w.API("GET", "/v1/credentials", nil).Get("credentials.#.[name,user]").Raw, `[["acme_token",""]]`)
		wantEqual(t, "u7's list", as("u7", "GET", "/v1/credentials", nil).Get("credentials.#.[name,user]").Raw, `[["acme_token","u7"]]`)
		wantEqual(t, "u7's trail", as("u7", "GET", "/v1/audit?type=grant.connected&credential=acme_token", nil).Get("events.#.user").Raw, `["u7"]`)
		wantEqual(t, "the shared trail", eventsOf(w, "grant.connected", "user"), []string{""})

		as("u7", "DELETE", "/v1/credentials/acme_token", nil).Want(204)
		as("u7", "GET", "/v1/credentials/acme_token", nil).WantProblem(404, "not_connected")
		wantEqual(t, "the shared one", whose(w, w.Token("acme_token")), "shared")
		// What a server of database version 2 would find: it looks up a valid name, and then the provider's manifest.
		wantEqual(t, "personal rows that it could use", w.Count("oauth_grant WHERE owner <> '' AND (credential_name NOT LIKE '%@%' OR provider NOT LIKE '%:%')"), 0)
	})
}

func TestAPersonalConnectionStaysOutOfTheEngineAndLeavesWithItsOwner(t *testing.T) {
	var heard sync.Map
	listener := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		heard.Store(r.URL.Path+" "+gjson.GetBytes(body, "[type,data.name,data.user]").Raw, true)
	}))
	t.Cleanup(listener.Close)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		key, leaver := personalKey(w), userEmailFor(t)
		w.AddUser(apptest.Org, leaver, org.Member)
		w.SignIn(leaver).Connect("acme", "personal", "1")
		w.As(key, "GET", "/v1/credentials/acme_token", nil, "Grantd-User", leaver).Want(200)
		w.Fetch("acme_token").WantProblem(404, "not_connected")

		w.Must(org.New(w.App.Store).RemoveMember(t.Context(), access.CommandLine, w.OrgID(apptest.Org), userID(w, leaver), w.App.Revoker.DisconnectOwner))
		w.As(key, "GET", "/v1/credentials/acme_token", nil, "Grantd-User", leaver).WantProblem(404, "not_connected")
		w.Eventually("the provider and the webhook are told", func() bool {
			_, told := heard.Load(`/hook ["grant.revoked","acme_token","` + leaver + `"]`)
			return told && w.Acme.Calls(acme.Revoke) == 1
		})
		wantEqual(t, "jobs for the engine", w.Count("river_job WHERE kind = 'engine_push'"), 0)
	}, apptest.Setting("GRANTD_ENGINE_URL", listener.URL), apptest.Setting("GRANTD_ENGINE_TOKEN", "engine-token"),
		apptest.Setting("GRANTD_WEBHOOK_URL", listener.URL+"/hook"), apptest.Setting("GRANTD_WEBHOOK_SECRET", "plain-text-secret-0123456789abcdef"))
}

func userEmailFor(t *testing.T) string { return path.Base(t.Name()) + "@north.example" }

func TestAPersonalLinkNeedsThePermissionAtBothEnds(t *testing.T) {
	eachHostApp(t, func(t *testing.T, h hostApp) {
		key, request := personalKey(h.World), consent.LinkRequest{Provider: "acme", User: "u1", ReturnURL: h.returnURL, Personal: true}
		h.API("POST", "/v1/connect-links", request).WantProblem(403, "forbidden")
		back := h.consent(h.As(key, "POST", "/v1/connect-links", request))
		h.confirm(back, "u1").WantProblem(403, "forbidden")
		confirmed := h.As(key, "POST", "/v1/connect-links/"+back.Get("link")+"/confirm", consent.Confirmation{Confirmation: back.Get("confirmation"), User: "u1"})
		wantEqual(t, "the credential", confirmed.Want(200).Get("[name,user]").Raw, `["acme_token","u1"]`)
		h.Fetch("acme_token").WantProblem(404, "not_connected")
	})
}

func TestAnOrgsOwnAppServesItsNewConsentsOnly(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		south := w.AddOrg("south")
		issuer := func(name string) string {
			app, _ := w.Acme.Honours(w.Refresh(name).Want(200).Get("access_token").Str)
			return app
		}
		setApp := func(clientID string) *apptest.Reply {
			return w.API("PUT", "/v1/apps/acme", map[string]string{"client_id": " " + clientID + "\n", "client_secret": acme.ClientSecret}).Want(200)
		}
		w.Member().Connect("acme", "name", "before")
		w.API("PUT", "/v1/apps/google-sheets", `{"client_id": "x"}`).WantProblem(404, "not_found").WantText("named google")
		if strings.Contains(setApp(acme.OtherClientID).Body, acme.ClientSecret) {
			t.Error("the reply shows the secret")
		}
		w.Member().Connect("acme", "name", "after")
		setApp("a-third")
		wantEqual(t, "issuers", []string{issuer("before"), issuer("after")}, []string{acme.ClientID, acme.OtherClientID})
		wantEqual(t, "another org's apps", w.As(south, "GET", "/v1/apps", nil).Get("apps").Raw, "[]")
		wantEqual(t, "the org's apps", w.API("GET", "/v1/apps", nil).Get("apps.#.[client,client_id,connections]").Raw, `[["acme","a-third",1]]`)

		wantEqual(t, "connections ended", w.API("DELETE", "/v1/apps/acme", nil).Want(200).Get("connections").Int(), 1)
		w.Fetch("after").WantProblem(409, "reconnect_required")
		setApp(acme.OtherClientID)
		w.Eventually("it comes back with its app", func() bool { return w.Fetch("after").Status == 200 })
		wantEqual(t, "issuers", []string{issuer("before"), issuer("after")}, []string{acme.ClientID, acme.OtherClientID})
	})
}
