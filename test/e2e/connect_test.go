package e2e

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/sandbox"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func queryOf(address string) url.Values {
	u, _ := url.Parse(address)
	return u.Query()
}

func TestAMemberConnectsGoogleAndAStepFetchesItsToken(t *testing.T) {
	const sheets, drive = "https://www.googleapis.com/auth/spreadsheets", "https://www.googleapis.com/auth/drive.readonly"
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Fetch("google_sheets_token").WantProblem(404, "not_connected")
		authorize := w.Member().Authorize("google-sheets")
		asked := queryOf(authorize)
		wantEqual(t, "parameters", []string{asked.Get("access_type"), asked.Get("prompt"), asked.Get("include_granted_scopes")}, []string{"offline", "consent", ""})
		callback, err := w.Google.Consent(authorize, sandbox.Answer{Untick: []string{drive}})
		w.Must(err)
		w.Member().Open(callback).WantStatus("connected").WantText(sandbox.Ana)

		reply := w.Fetch("google_sheets_token?scope=" + sheets).Want(200)
		account, _ := w.Google.Accepts(reply.Get("access_token").Str)
		wantEqual(t, "whose token", account, sandbox.Ana)
		wantEqual(t, "fields", reply.Get("@keys").Raw, `["id","name","label","user","provider","method","status","expires_at","scopes","missing_scopes","account","values",`+
			`"api","connected_by","connected_at","refreshed_at","revoked_at","last_error","access_token","headers","params"]`)
		wantEqual(t, "values", reply.Get("[status,account.label,connected_by,missing_scopes,values,refreshed_at,last_error]").Raw,
			`["connected","ana@example.com","member@north.example",["`+drive+`"],{},null,null]`)
		wantEqual(t, "header", reply.Get("headers.Authorization").Str, "Bearer "+reply.Get("access_token").Str)
		wantEqual(t, "Cache-Control", reply.Header.Get("Cache-Control"), "no-store")
		wantEqual(t, "times are UTC", strings.HasSuffix(reply.Get("expires_at").Str, "Z"), true)
		w.Fetch("google_sheets_token?scope="+drive).WantProblem(403, "missing_scopes").WantText(drive)
	})
}

func TestStateIsBoundToItsProviderUserBrowserAndMembership(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.AddUser(apptest.Org, "colleague@north.example", org.Member)
		member := w.Member()
		callback := member.Consent(member.Authorize("acme"))
		for _, refused := range []*apptest.Reply{
			w.SignIn("colleague@north.example").Open(callback),
			w.SignIn(apptest.MemberEmail).Open(callback),
			member.Open(strings.Replace(callback, "/oauth/acme/", "/oauth/twin/", 1)),
			member.Open(strings.Replace(callback, "state=", "state=x", 1)),
			member.Open("/oauth/acme/callback?code=x"),
		} {
			refused.Want(400).WantText("state_invalid")
		}
		wantEqual(t, "a signed-out browser's page", w.Stranger().Open(callback).URL.Path, "/login")
		member.Send(http.MethodHead, callback, nil)
		wantEqual(t, "codes sent", w.Acme.Calls(acme.Exchange), 0)
		member.Open(callback).WantStatus("connected") // none of that spent it

		stale := member.Consent(member.Authorize("acme"))
		wantEqual(t, "flows good for ten minutes", w.Count("oauth_flow WHERE expires_at > $1 AND expires_at < $2",
			time.Now().UTC().Add(9*time.Minute), time.Now().UTC().Add(10*time.Minute)), 1)
		w.Exec("UPDATE oauth_flow SET expires_at = $1", time.Now().UTC().Add(-time.Second))
		member.Open(stale).Want(400).WantText("state_invalid")
		w.Must(w.App.Consents.Sweep(t.Context()))
		wantEqual(t, "flows after a sweep", w.Count("oauth_flow"), 0)

		removed := member.Consent(member.Authorize("acme"))
		w.Exec("DELETE FROM membership")
		member.Open(removed).Want(400).WantText("state_invalid")
		wantEqual(t, "codes sent", w.Acme.Calls(acme.Exchange), 1)
	}, apptest.Manifest("twin", "name: Twin"))
}

func TestFlowsInTwoTabsBothFinish(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		member := w.Member()
		callbacks := []string{member.Consent(member.Authorize("acme")), member.Consent(member.Authorize("acme"))}
		for _, page := range together(2, func(i int) *apptest.Reply { return member.Open(callbacks[i]) }) {
			page.WantStatus("connected")
		}
		wantEqual(t, "rows", w.Count("oauth_grant"), 1)
	})
}

func TestACodeIsSentOnceWithPKCEAndOnlyToItsIssuer(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		member := w.Member()
		wantEqual(t, "with PKCE off", queryOf(member.Authorize("plain")).Has("code_challenge"), false)
		authorize := member.Authorize("acme")
		wantEqual(t, "PKCE", queryOf(authorize).Get("code_challenge_method"), "S256") // acme checks the verifier

		callback, statuses := member.Consent(authorize), map[int]int{}
		for _, page := range together(6, func(int) *apptest.Reply { return member.Open(callback) }) {
			statuses[page.Status]++
		}
		wantEqual(t, "six visits at once", statuses, map[int]int{200: 6})

		w.Acme.Break(acme.Exchange, 503, "temporarily_unavailable")
		member.Open(member.Consent(member.Authorize("acme"))).WantStatus("error")
		w.Acme.Mend()
		for _, iss := range []url.Values{nil, {"iss": {"https://hostile.example"}}} {
			w.Acme.Set(func(b *acme.Behaviour) { b.Callback = iss })
			member.Open(member.Consent(member.Authorize("strict"))).WantStatus("error")
		}
		wantEqual(t, "codes sent", w.Acme.Calls(acme.Exchange), 2)
		w.Acme.Set(func(b *acme.Behaviour) { b.Callback = url.Values{"iss": {"https://acme.example"}} })
		member.Connect("strict")
	}, apptest.Manifest("plain", "authorize: {pkce: false}"), apptest.Manifest("strict", "issuer: https://acme.example\nrequire_iss: true"))
}

func TestRedirectURIsIgnoreRequestHeaders(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		base, _ := url.Parse(w.URL)
		var cookies []string
		for _, cookie := range w.Member().Client.Jar.Cookies(base) {
			cookies = append(cookies, cookie.String())
		}
		started := w.Stranger().Send("GET", "/oauth/acme?org=north", nil, "Cookie", strings.Join(cookies, "; "),
			"Host", "hostile.example", "X-Forwarded-Host", "hostile.example", "X-Forwarded-Proto", "https", "Forwarded", "host=hostile.example")
		wantEqual(t, "redirect_uri", queryOf(started.Location()).Get("redirect_uri"), w.URL+"/oauth/acme/callback")
	}, apptest.Setting("GRANTD_TRUSTED_PROXIES", "127.0.0.0/8"))
}

func TestADeniedFailedOrAbandonedReconnectKeepsTheGrant(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		member := w.Member()
		member.Connect("acme")
		before := w.Fetch("acme_token").Want(200).Body
		member.Authorize("acme")
		w.Acme.Break(acme.Exchange, 400, "invalid_grant")
		member.Open(member.Consent(member.Authorize("acme"))).WantStatus("error")
		w.Acme.Set(func(b *acme.Behaviour) { b.Deny, b.Before = true, nil })
		member.Open(member.Consent(member.Authorize("acme"))).WantStatus("denied")
		wantEqual(t, "the credential", w.Fetch("acme_token").Body, before)
		w.Refresh("acme_token").Want(200)
	})
}

func TestAReconnectWithNoRefreshTokenKeepsTheOldOneOnlyForTheSameAccount(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for name, differ := range map[string]func() (site string){
			"same":    func() string { return "one" },
			"input":   func() string { return "two" },
			"account": func() string { w.Acme.Set(func(b *acme.Behaviour) { b.Account = "ben" }); return "one" },
			"capture": func() string {
				w.Acme.Set(func(b *acme.Behaviour) { b.Callback = url.Values{"realm": {"2"}} })
				return "one"
			},
			"lookup": func() string { w.Acme.Break(acme.Account, 503, "down"); return "one" },
			"client": func() string {
				w.Exec("UPDATE oauth_grant SET client_id = 'former' WHERE credential_name = 'client'")
				return "one"
			},
			"dead": func() string { w.Acme.Kill(); w.Refresh("dead").Want(409); return "one" },
		} {
			w.Acme.Set(func(b *acme.Behaviour) {
				*b = acme.Behaviour{Lifetime: time.Hour, Account: "ana", Callback: url.Values{"realm": {"1"}}}
			})
			w.Member().Connect("acme", "name", name, "input.site", "one")
			w.Acme.Set(func(b *acme.Behaviour) { b.NoRefreshToken = true })
			w.Member().Connect("acme", "name", name, "input.site", differ())
			wantEqual(t, "can refresh: "+name, w.Refresh(name).Status == 200, name == "same")
		}
	}, apptest.Manifest("acme", "inputs: {site: {label: Site}}\ncapture: {realm: {from: callback.realm}}"))
}

func TestAKeptRefreshTokenFollowsARotationThatWasInFlight(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Member().Connect("acme")
		spent, release := w.Acme.HoldRefresh()
		late := meanwhile(func() *apptest.Reply { return w.Refresh("acme_token") })
		<-spent
		w.Acme.Set(func(b *acme.Behaviour) { b.NoRefreshToken = true })
		w.Member().Connect("acme")
		reconnected := w.Token("acme_token")
		release()
		wantEqual(t, "the token", late().Want(200).Get("access_token").Str, reconnected)
		w.Refresh("acme_token").Want(200)
	})
}

func TestEachIntegrationIsItsOwnConsent(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		member := w.Member()
		wantEqual(t, "consents asked for by signing in", w.Acme.Calls(acme.Authorize)+w.Count("oauth_flow"), 0)
		member.Connect("google-docs")
		member.Connect("google-sheets")
		if scopes := w.Fetch("google_sheets_token").Want(200).Get("scopes").Raw; strings.Contains(scopes, "documents") {
			t.Errorf("the Sheets token has %s", scopes)
		}
		w.Fetch("google_drive_token").WantProblem(404, "not_connected")
	})
}

func TestAskingForAScopeKeepsThoseAlreadyGranted(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Member().Connect("acme", "scope", "admin")
		mend := w.Fetch("acme_token?scope=export").WantProblem(403, "missing_scopes").Get("connect_url").Str
		wantEqual(t, "scopes asked for", queryOf(w.Member().Send("GET", mend, nil).Location()).Get("scope"), "read write admin export")
		w.Member().Open("/oauth/acme?org=north&scope=everything").Want(400).WantText("optional_scopes")
	})
}

func TestANameBelongsToOneProvider(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		member := w.Member()
		member.Open("/oauth/acme?org=north&name=google_sheets_token").Want(409).WantText("belongs to google-sheets")
		overtaken := member.Consent(member.Authorize("twin", "name", "shared"))
		member.Connect("acme", "name", "shared")
		member.Open(overtaken).WantStatus("error")
		wantEqual(t, "the provider", w.Fetch("shared").Get("provider").Str, "acme")
	}, apptest.Manifest("twin", "name: Twin"))
}

func TestAGrantOutlivesItsManifest(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		warm(w, w.Replica, "acme_token")
		w.Must(os.Remove(filepath.Join(w.ProvidersDir, "acme.yaml")))
		w.Eventually("the manifest is missed", func() bool { return w.Fetch("acme_token").Get("code").Str == "provider_missing" })
		wantEqual(t, "listed", w.API("GET", "/v1/credentials", nil).Get("credentials.#.status").Raw, `["connected"]`)
		w.Drop("acme", "extends: _acme\napi: {headers: {X-Token: '${access_token}'}}")
		w.Eventually("the new manifest applies", func() bool { return w.Fetch("acme_token").Get("headers.X-Token").Exists() })
	})
}

func TestAConsentOutlastsABriefDatabaseFault(t *testing.T) {
	apptest.Each(t, func(_ *testing.T, w *apptest.World) {
		member := w.Member()
		callback := member.Consent(member.Authorize("acme"))
		w.Exec("ALTER TABLE audit_event RENAME TO away")
		page := meanwhile(func() *apptest.Reply { return member.Open(callback) })
		w.Eventually("the exchange", func() bool { return w.Acme.Calls(acme.Account) > 0 })
		time.Sleep(300 * time.Millisecond)
		w.Exec("ALTER TABLE away RENAME TO audit_event")
		page().WantStatus("connected")
	})
}

func TestAPickAmongTenantsNamesTheAccount(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Acme.Set(func(b *acme.Behaviour) {
			b.API = func(w http.ResponseWriter, _ *http.Request) {
				_, _ = w.Write([]byte(`[{"id": "t1", "name": "One"}, {"id": "t2", "name": "Two"}]`))
			}
		})
		v := w.Member()
		picker := v.Open(v.Consent(v.Authorize("acme"))).WantText("One", "Two")
		w.Fetch("acme_token").WantProblem(404, "not_connected")
		v.Submit(picker, url.Values{"pick.tenant": {"t2"}}).WantStatus("connected")
		wantEqual(t, "account and values", w.Fetch("acme_token").Get("[account,values]").Raw, `[{"id":"t2","label":"Two"},{"tenant":"t2"}]`)
	}, apptest.Manifest("acme", `account: {url: "ACME/api/tenants", id: "${tenant}", label: "${tenant}"}
capture: {tenant: {from: "account.#.id", label: "#.name"}}`))
}
