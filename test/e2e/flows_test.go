package e2e

import (
	"compress/gzip"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/keytest"
	"github.com/grantd/grantd/test/storetest"
)

// everyFlow gives acme a method for each kind of credential.
var everyFlow = apptest.Manifest("acme", everyMethod)

const everyMethod = `
methods:
  key: {label: API key, flow: api_key}
  client:
    label: Client
    flow: client_credentials
    inputs: {client_id: {}, client_secret: {}}
  signed_client:
    label: Client with a key
    flow: client_credentials
    inputs: {client_id: {}, client_secret: {}}
    token: {client_auth: private_key_jwt}
  jwt: &jwt
    label: JWT
    flow: jwt_bearer
    inputs: {issuer: {}, pem: {}}
    jwt: {key: "${pem}", claims: {iss: "${issuer}", aud: ACME/token}, lifetime: 1h}
    token: {url: ACME/token}
  own_jwt: {<<: *jwt, token: null}
`

// A way is one of everyFlow's methods.
type way struct {
	method      string
	asksAtToken bool // new tokens come from the token endpoint
	// values returns what a member enters, with a secret that acme knows or not.
	values func(p *acme.Provider, known bool) map[string]string
}

func secretOf(p *acme.Provider, known bool) string {
	if !known {
		return "sk-MARKER-unknown"
	}
	return p.NewSecret("ana")
}

func keyOf(p *acme.Provider, known bool) string {
	if !known {
		return keytest.NewEC().PEM
	}
	return p.NewPrivateKey("ana")
}

func entered(secretKey string, secret func(*acme.Provider, bool) string, nameKeys ...string) func(*acme.Provider, bool) map[string]string {
	return func(p *acme.Provider, known bool) map[string]string {
		values := map[string]string{secretKey: secret(p, known)}
		for _, key := range nameKeys {
			values[key] = "ana"
		}
		return values
	}
}

var ways = []way{
	{"default", true, nil},
	{"key", false, entered("api_key", secretOf)},
	{"client", true, entered("client_secret", secretOf, "client_id")},
	{"signed_client", true, entered("client_secret", keyOf, "client_id")},
	{"jwt", true, entered("pem", keyOf, "issuer")},
	{"own_jwt", false, entered("pem", keyOf, "issuer")},
}

func asForm(values map[string]string) url.Values {
	form := url.Values{}
	for key, value := range values {
		form.Set("input."+key, value)
	}
	return form
}

// connect connects on the page, and returns the page that it ends on.
func (f way) connect(w *apptest.World, name string, known bool) *apptest.Reply {
	member := w.Member()
	if f.values == nil {
		w.Acme.Set(func(b *acme.Behaviour) { b.Deny = !known })
		return member.Open(member.Consent(member.Authorize("acme", "name", name)))
	}
	return member.Submit(member.Open("/oauth/acme?org=north&method="+f.method+"&name="+name).Want(200), asForm(f.values(w.Acme, known)))
}

func putValues(w *apptest.World, name, provider, method string, values map[string]string) *apptest.Reply {
	return w.API("PUT", "/v1/credentials/"+name, connect.Import{Provider: provider, Method: method, Values: values})
}

func readingAgent(w *apptest.World) agent {
	return newAgent(w, w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "agent", Can: []access.Permission{access.Use}, Rules: access.Rules{ReadOnly: true}}), "")
}

// Each step runs for every flow, in one installation for each database.
func TestEveryFlowConforms(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		engine, hooks := newReceiver(t), newReceiver(t)
		w := apptest.New(t, db, everyFlow, apptest.Setting("GRANTD_ENGINE_URL", engine.URL),
			apptest.Setting("GRANTD_WEBHOOK_URL", hooks.URL), apptest.Setting("GRANTD_WEBHOOK_SECRET", "a-webhook-secret-of-some-length"))
		each := func(step string, run func(f way, name string)) {
			for _, f := range ways {
				t.Log(step, f.method)
				run(f, "by_"+f.method)
			}
		}
		delivered := func(to *receiver, texts ...string) {
			t.Helper()
			w.Eventually(fmt.Sprint("a delivery of ", texts), func() bool {
				all, _ := to.seen()
				return slices.ContainsFunc(all, func(d delivery) bool {
					return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(d.Request+d.Body, text) })
				})
			})
		}
		proxied := func(name string) *apptest.Reply { return w.API("GET", "/v1/credentials/"+name+"/proxy/things", nil) }

		each("connect, and 100 callers on an expired token", func(f way, name string) {
			f.connect(w, name, true).WantStatus("connected")
			before, renewals := w.Acme.Calls(acme.Refresh), 0
			if f.method != "key" {
				ageToken(w, name, -time.Minute)
			}
			if f.asksAtToken {
				renewals = 1
			}
			tokens := map[string]bool{}
			for _, reply := range together(100, func(int) *apptest.Reply { return w.Fetch(name) }) {
				tokens[reply.Want(200).Get("access_token").Str] = true
			}
			wantEqual(t, "tokens, and token requests", []int{len(tokens), w.Acme.Calls(acme.Refresh) - before}, []int{1, renewals})
		})
		each("fetch", func(f way, name string) {
			got, token := w.Fetch(name), w.Token(name)
			wantAccepted(t, w, token)
			wantEqual(t, "the credential", got.Get("[method,account.label,headers.Authorization,missing_scopes]").Raw,
				fmt.Sprintf(`[%q,"ana@example.com","Bearer %s",[]]`, f.method, token))
			for key := range got.Get("values").Map() {
				if key != "client_id" && key != "issuer" {
					t.Errorf("a fetch gives away %s", key)
				}
			}
			delivered(engine, name, token)
			delivered(hooks, name, "connected")
		})
		host := readingAgent(w)
		each("the proxy, MCP and the Go client", func(f way, name string) {
			proxied(name).Want(200).WantText("ana@")
			if f.asksAtToken {
				w.Acme.Reject(w.Token(name))
				proxied(name).Want(200)
			}
			result := host.call("http_request", fmt.Sprintf(`{"credential": %q, "method": "GET", "path": "/things"}`, name))
			wantEqual(t, "MCP reaches the account: "+result.Raw, strings.Contains(result.Raw, "ana@example.com"), true)
			step, _ := stepClient(w, w.Key)
			wantEqual(t, "the client reaches the account", strings.Contains(readReply(step.HTTPClient(name).Get(w.Acme.URL+"/api/x")), "ana@"), true)
		})
		each("a refused secret leaves the connection alone", func(f way, name string) {
			token := w.Token(name)
			if page := f.connect(w, name, false); f.values != nil {
				page.Want(422).WantText("nothing was saved")
				refusal := putValues(w, name, "acme", f.method, f.values(w.Acme, false)).WantProblem(422, "provider_rejected")
				wantEqual(t, "the reason", refusal.Get("reason").Str, "credentials_refused")
			}
			wantEqual(t, "the token", w.Token(name), token)
		})
		w.Eventually("refusals are audited", func() bool {
			return strings.Contains(w.API("GET", "/v1/audit?limit=1000", nil).Body, "credentials_refused")
		})
		each("an outage ends nothing", func(f way, name string) {
			w.Acme.Set(func(b *acme.Behaviour) {
				b.Before = func(_ string, w http.ResponseWriter, _ *http.Request) bool {
					acme.Fail(w, http.StatusServiceUnavailable, "temporarily_unavailable")
					return true
				}
			})
			checkNow(w, name).Want(200)
			if f.values != nil {
				putValues(w, name, "acme", f.method, f.values(w.Acme, true)).WantProblem(502, "provider_error")
			}
			w.Fetch(name).Want(200)
			w.Acme.Mend()
			wantEqual(t, "afterwards", checkNow(w, name).Want(200).Get("[status,last_error]").Raw, `["connected",null]`)
		})

		fresh, rotating := storetest.Key(), w.Database
		rotating.Keys = [][]byte{fresh, w.Database.Keys[0]}
		w.Env["GRANTD_ENCRYPTION_KEYS"] = apptest.EncodeKeys(rotating.Keys...)
		w.Restart()
		_, err := storetest.Open(t, rotating).Reseal(t.Context(), func(string, int) {})
		w.Must(err)
		w.Env["GRANTD_ENCRYPTION_KEYS"] = apptest.EncodeKeys(fresh)
		w.Restart()
		each("after a rekey", func(_ way, name string) {
			wantEqual(t, "the check", checkNow(w, name).Want(200).Get("[checked.account,last_error]").Raw, `["ok",null]`)
		})

		w.Acme.Kill()
		each("the background finds a withdrawn secret within a day", func(_ way, name string) {
			wantEqual(t, "checks due", w.Count("oauth_grant WHERE credential_name = $1 AND refresh_at < $2", name, time.Now().UTC().Add(24*time.Hour)), 1)
		})
		w.Exec("UPDATE oauth_grant SET refresh_at = $1", time.Now().UTC())
		each("and a member mends it", func(f way, name string) {
			delivered(hooks, name, "reconnect_required")
			delivered(engine, "DELETE", name)
			mend := w.Fetch(name).WantProblem(409, "reconnect_required").Get("connect_url").Str
			wantEqual(t, "the method that connect_url names", queryOf(mend).Get("method"), strings.TrimPrefix(f.method, "default"))
			f.connect(w, name, true).WantStatus("connected")
			proxied(name).Want(200)
		})
		each("disconnect", func(_ way, name string) {
			w.Disconnect(name)
			w.Fetch(name).WantProblem(404, "not_connected")
		})
		awaitErasure(w)
		wantEqual(t, "rows that keep a secret", w.Count("oauth_grant WHERE length(secret_values) > 0"), 0)
	})
}

func TestALinkConnectsByAForm(t *testing.T) {
	t.Parallel()
	const back = "https://host.example/back"
	w := apptest.New(t, storetest.SQLite(t), everyFlow, noAppInEnv, apptest.Setting("GRANTD_RETURN_URLS", back))
	link := w.API("POST", "/v1/connect-links", map[string]string{"provider": "acme", "method": "key", "user": "u1", "return_url": back}).Want(201)
	user := w.Stranger()
	page := user.Submit(user.Open(link.Get("url").Str+"&method=default"), url.Values{"input.api_key": {"wrong-key"}}).Want(422)
	user.Client.Transport = stopAt{user.Client.Transport, "host.example"}
	returned := user.Submit(page, url.Values{"input.api_key": {" Bearer " + w.Acme.NewSecret("bo") + "\n"}}).WantStatus("connected").URL.Query()
	w.Fetch("acme_token").Want(404)
	w.API("POST", "/v1/connect-links/"+returned.Get("link")+"/confirm", map[string]string{"confirmation": returned.Get("confirmation"), "user": "u1"}).Want(200)
	wantEqual(t, "the credential", w.Fetch("acme_token").Get("[method,account.id,connected_by]").Raw, `["key","bo","u1"]`)
	w.Stranger().Open(link.Get("url").Str).WantText("no longer valid")
}

// stopAt answers for a host itself, so that a visitor never goes there.
type stopAt struct {
	http.RoundTripper
	host string
}

func (s stopAt) RoundTrip(req *http.Request) (*http.Response, error) {
	if req.URL.Host == s.host {
		return &http.Response{StatusCode: http.StatusOK, Body: http.NoBody, Request: req}, nil
	}
	return s.RoundTripper.RoundTrip(req)
}

func TestPutIsCheckedForEachFlow(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), everyFlow, apptest.Setting("OTHER_CLIENT_ID", "mistyped"),
		apptest.Manifest("ours", "flow: client_credentials"), apptest.Manifest("misset", "flow: client_credentials\nclient: other"))
	for body, want := range map[string]string{
		`{"provider": "acme", "method": "keys"}`:                                       "Choose one of default, key, client",
		`{"provider": "acme", "values": {"api_key": "k"}}`:                             `Or name another method, such as \"key\"`,
		`{"provider": "acme", "method": "key", "access_token": "k"}`:                   "Send values with api_key",
		`{"provider": "acme", "method": "key", "values": {"apikey": "k"}}`:             `did you mean \"api_key\"`,
		`{"provider": "acme", "method": "key", "values": {"api_key": 7}}`:              "values must be a string",
		`{"provider": "acme", "method": "key", "values": {"api_key": {}}}`:             "it is a JSON object",
		`{"provider": "acme", "method": "client", "values": {"client_id": "a"}}`:       "needs client_secret",
		`{"provider": "acme", "method": "client", "scopes": ["root"]}`:                 "does not offer the scope",
		`{"provider": "acme", "method": "jwt", "values": {"issuer": "a", "pem": "k"}}`: "not a whole PEM private key",
	} {
		w.API("PUT", "/v1/credentials/x", body).WantProblem(400, "invalid_request").WantText(want)
	}

	// With no inputs the client is the operator's, and so is its refusal.
	wantEqual(t, "the account", putValues(w, "ours_token", "ours", "", nil).Want(200).Get("account.id").Str, acme.ClientID)
	wantEqual(t, "the code", putValues(w, "misset_token", "misset", "", nil).Get("code").Str, "client_misconfigured")
	w.Acme.Break(acme.Refresh, 401, "invalid_client")
	wantEqual(t, "the code", w.Refresh("ours_token").Get("code").Str, "client_misconfigured")
	w.Fetch("ours_token").Want(200)

	listed := w.API("GET", "/v1/providers?limit=1000", nil).Get(`providers.#(id=="acme").methods.#(id=="client")`)
	wantEqual(t, "the method", listed.Get("[label,flow,inputs,fields.#.secret]").Raw, `["Client","client_credentials",["client_id","client_secret"],[false,true]]`)
}

func TestChangingTheMethodRevokesTheConsent(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), everyFlow)
	w.Member().Connect("acme")
	putValues(w, "acme_token", "acme", "key", map[string]string{"api_key": w.Acme.NewSecret("ana")}).Want(200)
	w.Eventually("the revocation", func() bool { return w.Acme.Calls(acme.Revoke) == 1 })
	wantAccepted(t, w, w.Token("acme_token"))
}

func TestASecretInputStaysSealed(t *testing.T) {
	t.Parallel()
	const api = "\napi: {headers: {Developer-Token: '${developer}'}}"
	w := apptest.New(t, storetest.SQLite(t), apptest.Manifest("acme", "inputs: {developer: {secret: true}}"+api))
	member := w.Member()
	form := member.Open("/oauth/acme?org=north&input.developer=MARKER-in-the-address").Want(200)
	w.Acme.Set(func(b *acme.Behaviour) {
		b.Before = func(op string, _ http.ResponseWriter, _ *http.Request) bool {
			if op == acme.Authorize && strings.Contains(dump(w), "MARKER") {
				t.Error("the flow holds it in the clear")
			}
			return false
		}
	})
	page := member.Submit(form, url.Values{"input.developer": {"MARKER"}}).WantStatus("connected")
	wantEqual(t, "a fetch", w.Fetch("acme_token").Get("[values,headers.Developer-Token]").Raw, `[{},"MARKER"]`)

	apptest.Manifest("acme", "name: Edited\ninputs: {developer: {}}"+api)(w)
	w.Eventually("the edit", func() bool { p, _ := w.App.Manifests.Catalog().Get("acme"); return p.Name == "Edited" })
	wantEqual(t, "after an edit", w.Refresh("acme_token").Want(200).Get("values").Raw, `{}`)
	wantEqual(t, "shown or stored", strings.Contains(form.Body+page.Body+dump(w)+w.API("GET", "/v1/credentials", nil).Body, "MARKER"), false)
}

func TestNoEditShowsAPassword(t *testing.T) {
	t.Parallel()
	const login = "\nflow: client_credentials\n"
	w := apptest.New(t, storetest.SQLite(t), apptest.Manifest("acme", login+"inputs: {password: {secret: true}}"))
	putValues(w, "acme_token", "acme", "", map[string]string{"password": "MARKER"}).Want(200)
	for name, edit := range map[string]string{
		"Label":   "inputs: {password: {}}\naccount: {label: '${password}'}",
		"Capture": "capture: {password: {from: token.password}}",
	} {
		apptest.Manifest("acme", "name: "+name+login+edit)(w)
		w.Eventually("the edit", func() bool { p, _ := w.App.Manifests.Catalog().Get("acme"); return p.Name == name })
		shown := checkNow(w, "acme_token").Want(200).Body + w.Refresh("acme_token").Want(200).Body + dump(w)
		wantEqual(t, "shown or stored as a "+name, strings.Contains(shown, "MARKER"), false)
	}
}

func TestAKeyInAURLIsShownOnlyByAFetch(t *testing.T) {
	t.Parallel()
	const key = "12:MARKER/+"
	w := apptest.New(t, storetest.SQLite(t),
		apptest.Manifest("query", "flow: api_key\naccount: null\napi: {params: {key: '${access_token}', v: '2'}}"),
		apptest.Manifest("path", "flow: api_key\naccount: null\napi: {base_url: 'ACME/api/bot${access_token}'}"))
	w.Acme.Set(func(b *acme.Behaviour) {
		b.Before = func(_ string, w http.ResponseWriter, r *http.Request) bool {
			if strings.HasSuffix(r.URL.Path, "/drop") {
				panic(http.ErrAbortHandler)
			}
			if strings.HasSuffix(r.URL.Path, "/gone") {
				w.Header().Set("Content-Encoding", "gzip")
				w.WriteHeader(http.StatusNotFound)
				zipped := gzip.NewWriter(w)
				fmt.Fprint(zipped, "Cannot GET ", r.RequestURI)
				return zipped.Close() == nil
			}
			w.Header().Set("Link", "<"+r.RequestURI+"&page=2>; rel=next")
			w.Header().Set("Location", "elsewhere")
			w.Header().Set("Content-Location", r.RequestURI)
			sent := r.URL.Query().Get("key") == key || strings.HasPrefix(r.URL.Path, "/api/bot"+key+"/")
			return json.NewEncoder(w).Encode(map[string]any{"key": sent && r.Header.Get("Authorization") == "", "params": slices.Sorted(maps.Keys(r.URL.Query()))}) == nil
		}
	})
	var shown strings.Builder
	host := readingAgent(w)
	for id, want := range map[string]struct{ fetch, params, next string }{
		"query": {`[{"key":"12:MARKER/+","v":"2"},"ACME/api"]`, `["a","key","v"]`, "/x?a=1&v=2&page=2"},
		"path":  {`[{},"ACME/api/bot12:MARKER%2F+"]`, `["a","key"]`, "/x?a=1&key=mine&page=2"},
	} {
		proxy := "/v1/credentials/" + id + "/proxy"
		shown.WriteString(putValues(w, id, id, "", map[string]string{"api_key": key}).Want(200).Body)
		wantEqual(t, "a fetch", w.Fetch(id).Get("[params,api.base_url]").Raw, strings.ReplaceAll(want.fetch, "ACME", w.Acme.URL))
		plain, linked := w.API("GET", proxy+"/x?a=1&key=mine", nil), w.API("GET", proxy+"/x?a=1&key=mine", nil, "Grantd-Links", "proxy")
		wantEqual(t, "what arrived", plain.Get("[key,params]").Raw, "[true,"+want.params+"]")
		wantEqual(t, "the next page", linked.Header.Get("Link"), "<"+w.URL+proxy+want.next+">; rel=next")
		step, _ := stepClient(w, w.Key)
		direct := readReply(step.HTTPClient(id).Get(w.Fetch(id).Get("api.base_url").Str + "/x"))
		wantEqual(t, "the Go client sent the key", gjson.Get(direct[strings.Index(direct, "{"):], "key").Bool(), true)
		fmt.Fprint(&shown, plain.Header, linked.Header, w.API("POST", proxy+"/drop", nil).Want(502).Body,
			w.API("GET", proxy+"/gone", nil, "Accept-Encoding", "gzip").Want(404).WantText("Cannot GET").Body,
			host.call("http_request", `{"credential": "`+id+`", "method": "GET", "path": "/x"}`).Raw,
			w.Member().Open("/orgs/north/integrations/"+id).Want(200).Body)
	}
	fmt.Fprint(&shown, w.API("GET", "/v1/credentials", nil).WantText("/api/bot${access_token}").Body, dump(w), w.Log)
	if at := strings.Index(shown.String(), "MARKER"); at >= 0 {
		t.Errorf("the key is shown: …%s", shown.String()[max(0, at-200):at+6])
	}
}

// Every name resolves to loopback here, where only acme listens.
func TestATypedAddressMustBePublicOrAllowed(t *testing.T) {
	t.Parallel()
	w := apptest.New(t, storetest.SQLite(t), apptest.Setting("GRANTD_PRIVATE_NETWORKS", "127.0.0.1"), apptest.Manifest("hosted",
		"flow: client_credentials\ninputs: {site: {type: url}, client_id: {}, client_secret: {}}\ntoken: {url: '${site}/token'}\naccount: null"))
	key := map[string]string{"url": w.Acme.URL + "/api/", "api_key": w.Acme.NewSecret("ana")}
	putValues(w, "private", "generic-bearer", "", key).Want(200)
	putValues(w, "hosted", "hosted", "", map[string]string{"site": w.Acme.URL, "client_id": "ana", "client_secret": key["api_key"]}).Want(200)
	w.API("GET", "/v1/credentials/private/proxy/x", nil).Want(200)
	key["header"] = "Host"
	putValues(w, "other", "generic-header", "", key).WantProblem(400, "invalid_request")
	delete(key, "header")

	delete(w.Env, "GRANTD_PRIVATE_NETWORKS")
	w.Restart()
	before := w.Acme.Calls(acme.API) + w.Acme.Calls(acme.Refresh)
	w.API("GET", "/v1/credentials/private/proxy/x", nil).WantProblem(403, "forbidden").WantText("GRANTD_PRIVATE_NETWORKS")
	w.Refresh("hosted").WantText("GRANTD_PRIVATE_NETWORKS")
	for _, key["url"] = range []string{w.Acme.URL, strings.Replace(w.Acme.URL, "http://127.0.0.1", "api.acme.test", 1)} {
		putValues(w, "other", "generic-bearer", "", key).WantProblem(400, "invalid_request").WantText("not a public address")
	}
	wantEqual(t, "calls", w.Acme.Calls(acme.API)+w.Acme.Calls(acme.Refresh), before)
	w.API("GET", "/v1/credentials/hosted/proxy/x", nil).Want(200) // the manifest's own address is the operator's choice
}
