package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
	"github.com/grantd/grantd/test/storetest"
)

// dump returns every value in the database, as text.
func dump(w *apptest.World) string {
	tables := "SELECT name FROM sqlite_master WHERE type = 'table'"
	if w.Database.DatabaseURL != "" {
		tables = "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()"
	}
	read := func(query string) (values []string) {
		rows, err := w.SQL().Query(query)
		w.Must(err)
		defer rows.Close()
		columns, _ := rows.Columns()
		for rows.Next() {
			row := make([]any, len(columns))
			for i := range row {
				row[i] = new(any)
			}
			w.Must(rows.Scan(row...))
			for _, value := range row {
				values = append(values, fmt.Sprintf("%s", *value.(*any)))
			}
		}
		w.Must(rows.Err())
		return values
	}
	var all []string
	for _, table := range read(tables) {
		all = append(all, read("SELECT * FROM "+table)...)
	}
	return strings.Join(all, "\n")
}

// Every flow and failure runs at debug level, against a provider and receivers
// that quote back what they were sent. Then no secret may be found anywhere.
func TestNoSecretIsLoggedShownCountedQueuedOrStoredInTheClear(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		const returnURL = "https://host.example/back"
		engine, hooks := newReceiver(t), newReceiver(t)
		engine.setDown(true)
		w := apptest.New(t, db, noAppInEnv,
			apptest.Manifest("acme", "capture: {signing: {from: callback.signing, secret: true, default: none}}\nrevoke: {encoding: query}"),
			apptest.Manifest("many", "account: {params: {echo: '${access_token}'}}"+everyMethod),
			apptest.Setting("GRANTD_ENGINE_URL", engine.URL), apptest.Setting("GRANTD_ENGINE_TOKEN", "MARKER-engine"),
			apptest.Setting("GRANTD_WEBHOOK_URL", hooks.URL+"/MARKER-path"), apptest.Setting("GRANTD_WEBHOOK_SECRET", "MARKER-webhook-secret-of-some-length"),
			apptest.Setting("GRANTD_RETURN_URLS", returnURL))
		storeTheApp(w, acme.ClientSecret)
		w.Must(login.NewAccounts(w.App.Store).Add(t.Context(), access.CommandLine, login.NewMember{
			OrgID: w.OrgID(apptest.Org), Email: "root@north.example", Password: apptest.Password, Role: org.Admin, Operator: true,
		}))
		admin, scraper := w.SignIn("root@north.example"), metricsKey(w)

		var mu sync.Mutex
		secrets := []string{"MARKER", acme.ClientSecret, w.Google.ClientSecret, apptest.Password, w.Key, scraper, w.Env["GRANTD_ENCRYPTION_KEYS"]}
		plant := func(values url.Values, names ...string) {
			mu.Lock()
			defer mu.Unlock()
			for _, name := range names {
				secrets = append(secrets, values[name]...)
			}
		}
		// misbehave has one operation fail in some way, or none.
		misbehave := func(failing string, status int, code string) {
			w.Acme.Set(func(b *acme.Behaviour) {
				b.Callback = url.Values{"signing": {"MARKER-capture"}}
				b.Before = func(op string, w http.ResponseWriter, r *http.Request) bool {
					_ = r.ParseForm()
					plant(r.Form, "code", "code_verifier", "state", "assertion", "client_assertion", "echo")
					if op != failing {
						return false
					} else if status == 0 {
						panic(http.ErrAbortHandler)
					}
					w.WriteHeader(status)
					return json.NewEncoder(w).Encode(map[string]string{"error": code, "error_description": fmt.Sprint(r.Form, r.Header["Authorization"])}) == nil
				}
			})
		}
		seen := map[string]string{}
		show := func(r *apptest.Reply) { seen["the reply of "+r.URL.Path] += r.Body }
		look := func() {
			for _, page := range []string{"integrations", "integrations/acme_token", "integrations/google_sheets_token", "keys", "members", "audit"} {
				show(admin.Open("/orgs/north/" + page))
			}
			show(admin.Open("/operator/providers").Want(200))
			show(w.API("GET", "/v1/credentials?include=revoked", nil).Want(200))
			seen["the database"] += dump(w)
		}

		admin.Connect("google-sheets")
		secrets = append(secrets, w.Token("google_sheets_token"))
		show(w.API("POST", "/v1/credentials/google_sheets_token/actions/drive.list", "{}").Want(200))
		show(w.API("POST", "/v1/credentials/google_sheets_token/actions/sheets.read", `{"spreadsheet_id": "none"}`))
		for _, failure := range []struct {
			status int
			code   string
		}{{0, ""}, {500, "server_error"}, {200, "odd"}, {401, "invalid_client"}, {400, "invalid_grant"}} {
			for _, op := range []string{acme.Exchange, acme.Account} {
				misbehave(op, failure.status, failure.code)
				show(admin.Open(admin.Consent(admin.Authorize("acme"))))
			}
			misbehave(acme.Refresh, failure.status, failure.code)
			if refused := w.Refresh("acme_token"); refused.Status != 200 { // else it shared a refresh that was under way
				show(refused)
			}
			look()
			misbehave(acme.Revoke, failure.status, failure.code)
			before := w.Acme.Calls(acme.Revoke)
			w.Disconnect("acme_token")
			w.Eventually("the revocation is tried", func() bool { return w.Acme.Calls(acme.Revoke) > before })
		}
		for _, f := range ways[1:] {
			name, values := "by_"+f.method, f.values(w.Acme, true)
			for _, value := range values { // a line from the middle of a PEM key
				if lines := strings.Split(value, "\n"); len(lines) > 2 {
					plant(url.Values{"line": lines[2:3]}, "line")
				}
			}
			misbehave("", 0, "")
			show(putValues(w, name, "many", f.method, values).Want(200))
			for _, op := range []string{acme.Refresh, acme.Account} {
				for _, status := range []int{0, 200, 401} {
					misbehave(op, status, "invalid_client")
					show(putValues(w, name, "many", f.method, values))
					show(admin.Submit(admin.Open("/oauth/many?org=north&name="+name+"&method="+f.method), asForm(values)))
				}
				show(checkNow(w, name))
			}
			show(admin.Open("/orgs/north/integrations/" + name).Want(200))
		}
		keyFile := string(w.Google.ServiceAccountKey())
		plant(url.Values{"line": strings.Split(keyFile, `\n`)[2:3]}, "line")
		for _, file := range []string{keyFile, keyFile[:1000], strings.Replace(keyFile, "MII", "???", 1)} {
			show(putValues(w, "robot", "google-sheets", "service_account", map[string]string{"key_file": file}))
			show(admin.Submit(admin.Open("/oauth/gmail?org=north&method=service_account"), url.Values{"input.key_file": {file}}))
		}
		misbehave("", 0, "")
		admin.Connect("acme")
		admin.Authorize("acme") // left open
		w.Refresh("acme_token").Want(200)
		show(w.API("GET", "/v1/credentials/acme_token/proxy/MARKER-path?key=MARKER-query", nil))
		show(w.API("PUT", "/v1/credentials/bad", `{"provider": "acme", "access_token": "MARKER\n-token"}`).Want(400))
		show(w.API("PUT", "/v1/credentials/bad", `{"provider": "acme", "access_token": MARKER}`).Want(400))
		show(w.As("MARKER-key", "GET", "/v1/credentials/acme_token", nil).Want(401))
		stranger := w.Stranger()
		show(stranger.Submit(stranger.Open("/login"), url.Values{"email": {apptest.MemberEmail}, "password": {"MARKER-password"}}))

		link := w.API("POST", "/v1/connect-links", consent.LinkRequest{Provider: "acme", User: "u1", ReturnURL: returnURL}).Want(201).Get("url").Str
		back := stranger.Send("GET", stranger.Consent(stranger.Send("GET", link, nil).Location()), nil).Location()
		plant(queryOf(link), "link")
		plant(queryOf(back), "confirmation")
		base, _ := url.Parse(w.URL)
		for _, cookie := range admin.Client.Jar.Cookies(base) {
			plant(url.Values{"cookie": {cookie.Value}}, "cookie")
		}

		look()
		show(w.API("GET", "/v1/audit?limit=1000", nil).Want(200))
		show(w.As(scraper, "GET", "/metrics", nil).Want(200))
		w.Eventually("deliveries", func() bool {
			accepted, _ := hooks.seen()
			_, refused := engine.seen()
			return len(accepted) > 5 && refused > 5
		})
		w.Stop()
		delivered, _ := hooks.seen()
		for _, d := range delivered {
			seen["a webhook"] += d.Body
		}
		seen["the log"] = w.Log.String()
		if !strings.Contains(seen["the log"], "level=DEBUG") || !strings.Contains(seen["the database"], "engine_push") {
			t.Fatal("the search is not looking at the log and the jobs")
		}
		mu.Lock()
		defer mu.Unlock()
		for _, secret := range append(secrets, w.Acme.Issued()...) {
			for place, text := range seen {
				if at := strings.Index(text, secret); at >= 0 {
					t.Errorf("%s holds %q: …%s…", place, secret, text[max(0, at-150):at+len(secret)])
				}
			}
		}
	})
}
