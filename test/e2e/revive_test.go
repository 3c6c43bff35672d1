package e2e

import (
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func checkNow(w *apptest.World, name string) *apptest.Reply {
	return w.API(http.MethodPost, "/v1/credentials/"+name+"/check", nil)
}

func reportRejected(w *apptest.World, name, token string) *apptest.Reply {
	return w.API(http.MethodPost, "/v1/credentials/"+name+"/refresh", map[string]string{"rejected_token": token})
}

// listedField reads a gjson path of one credential in the list.
func listedField(w *apptest.World, name, path string) string {
	return w.API(http.MethodGet, "/v1/credentials", nil).Get(fmt.Sprintf("credentials.#(name==%q).%s", name, path)).String()
}

func restartWithApp(w *apptest.World, clientID string) {
	w.Env["ACME_CLIENT_ID"] = clientID
	w.Restart()
}

func TestAChangeOfAppCostsNoGrant(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		restartWithApp(w, "a-typo")
		w.Refresh("acme_token").WantProblem(502, "client_misconfigured")
		if !strings.Contains(w.Log.String(), `level=ERROR msg="refresh failed"`) {
			t.Error("the operator was not told")
		}
		w.Acme.Break(acme.Refresh, 400, "unauthorized_client") // Microsoft's word for an unknown app
		wantEqual(t, "the check", checkNow(w, "acme_token").Want(200).Get("[status,checked.refresh]").Raw, `["connected","unauthorized_client"]`)

		restartWithApp(w, acme.OtherClientID)
		w.Member().Connect("acme", "name", "newer") // so the provider knows this app, and means Google's "another app's token"
		checkNow(w, "acme_token").WantProblem(409, "reconnect_required").WantText("former OAuth app")
		w.Acme.Mend()
		checkNow(w, "acme_token").WantProblem(409, "reconnect_required")

		restartWithApp(w, acme.ClientID)
		w.Eventually("it comes back with no caller", func() bool { return listedField(w, "acme_token", "status") == "connected" })
		wantAccepted(t, w, w.Token("acme_token"))
	})
}

func TestADeadGrantIsAskedAboutAgain(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "checked")
		w.Import("acme", "waiting")
		w.Acme.Break(acme.Refresh, 400, "invalid_grant")
		w.Refresh("checked").WantProblem(409, "reconnect_required")
		w.Refresh("waiting").WantProblem(409, "reconnect_required")
		checkNow(w, "checked").WantProblem(409, "reconnect_required")
		wantEqual(t, "endings announced", len(eventsOf(w, "grant.reconnect_required", "id")), 2)

		w.Acme.Mend()
		reply := checkNow(w, "checked").Want(200)
		wantEqual(t, "the check", reply.Get("[status,last_error,checked,access_token]").Raw, `["connected",null,{"refresh":"ok","account":"ok"}]`)
		w.Exec("UPDATE oauth_grant SET refresh_at = $1 WHERE status = 'reconnect_required'", time.Now().UTC())
		w.Eventually("the background brings it back", func() bool { return listedField(w, "waiting", "status") == "connected" })
		wantEqual(t, "refresh tokens reused", w.Acme.Reused(), 0)
	})
}

func TestOneRuleJudgesARefusedToken(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Acme.Set(func(b *acme.Behaviour) {
			b.API = func(w http.ResponseWriter, r *http.Request) {
				if strings.HasPrefix(r.URL.Path, "/api/admin") {
					acme.Fail(w, 401, "needs_another_role")
				}
			}
		})
		call := func(name, path string) *apptest.Reply {
			return w.API("GET", "/v1/credentials/"+name+"/proxy"+path, nil)
		}
		put := func(provider, name string) string {
			token := w.Acme.Issue("ana").AccessToken
			w.API("PUT", "/v1/credentials/"+name, map[string]string{"provider": provider, "access_token": token}).Want(200)
			return token
		}

		token := put("acme", "asked")
		call("asked", "/admin").Want(401)
		wantEqual(t, "a token that the account request takes", reportRejected(w, "asked", token).Want(200).Get("access_token").Str, token)
		w.Acme.Reject(token)
		call("asked", "/fine").WantProblem(409, "reconnect_required")
		w.Fetch("asked").WantProblem(409, "reconnect_required")

		token = put("blind", "unasked")
		call("unasked", "/admin").WantProblem(409, "reconnect_required")
		reportRejected(w, "unasked", token).WantProblem(409, "reconnect_required")
		wantEqual(t, "for other callers", w.Fetch("unasked").Want(200).Get("last_error.code").Str, "token_rejected")
		call("unasked", "/fine").Want(200)
		wantEqual(t, "after a check", checkNow(w, "unasked").Want(200).Get("last_error").Raw, "null")

		for _, provider := range []string{"acme", "blind"} {
			w.Import(provider, "renewable_"+provider)
			before := w.Acme.Calls(acme.Refresh)
			for i := range 9 {
				call("renewable_"+provider, fmt.Sprint("/admin/", i)).Want(401)
			}
			if n := w.Acme.Calls(acme.Refresh) - before; n > 6 { // three, in each of at most two minutes
				t.Errorf("%s: %d refreshes for an endpoint that refuses every token", provider, n)
			}
			w.Acme.Reject(w.Token("renewable_" + provider))
			call("renewable_"+provider, "/fine").Want(200)
		}
	}, apptest.Manifest("blind", "account: null"))
}

func TestARefusalInA200CountsAndOtherRepliesPassWhole(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("slackish", "s")
		first, large := w.Token("s"), `{"error":"token_revoked","pad":"`+strings.Repeat("x", 40_000)+`"}`
		w.Acme.Set(func(b *acme.Behaviour) {
			b.API = func(w http.ResponseWriter, r *http.Request) {
				w.Header().Set("Content-Type", "application/json")
				switch {
				case r.URL.Path == "/api/large":
					fmt.Fprint(w, large)
				case r.Header.Get("Authorization") == "Bearer "+first:
					w.Header().Set("Content-Encoding", "gzip")
					zipped := gzip.NewWriter(w)
					fmt.Fprint(zipped, `{"ok":false,"error":"token_revoked"}`)
					_ = zipped.Close()
				default:
					fmt.Fprintf(w, `{"version":%q}`, r.Header.Get("Api-Version"))
				}
			}
		})
		wantEqual(t, "a large reply", w.API("GET", "/v1/credentials/s/proxy/large", nil).Body, large)
		w.API("GET", "/v1/credentials/s/proxy/x", nil, "Accept-Encoding", "br, gzip").WantText(`{"version":"1"}`)
		w.API("GET", "/v1/credentials/s/proxy/x", nil, "Api-Version", "2").WantText(`{"version":"2"}`)
		wantEqual(t, "refreshes", w.Acme.Calls(acme.Refresh), 1)
	}, apptest.Manifest("slackish", `api: {dead_errors: [token_revoked], default_headers: {Api-Version: "1"}}`))
}

func TestACallIsSentAgainOnlyAsTheSameAccount(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Member().Connect("acme")
		w.Acme.Reject(w.Token("acme_token"))
		arrived, release := w.Acme.Hold(acme.API)
		reply := meanwhile(func() *apptest.Reply { return w.API("POST", "/v1/credentials/acme_token/proxy/pay", "{}") })
		<-arrived
		consentAs(w, "ben")
		release()
		reply().Want(401)
		wantEqual(t, "calls", w.Acme.Calls(acme.API), 1)
	})
}

func TestAnUploadThatA401CutsShortIsSentAgain(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		var received atomic.Int64
		w.Acme.Set(func(b *acme.Behaviour) {
			b.API = func(_ http.ResponseWriter, r *http.Request) {
				n, _ := io.Copy(io.Discard, r.Body)
				received.Store(n)
			}
			b.Before = func(op string, rw http.ResponseWriter, r *http.Request) bool {
				if _, live := w.Acme.Accepts(strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")); op != acme.API || live {
					return false
				}
				conn, _, _ := http.NewResponseController(rw).Hijack()
				fmt.Fprint(conn, "HTTP/1.1 401 Unauthorized\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")
				_ = conn.Close()
				return true
			}
		})
		w.Import("acme", "acme_token")
		for range 4 {
			w.Acme.Reject(w.Token("acme_token"))
			w.API("POST", "/v1/credentials/acme_token/proxy/up", strings.Repeat("x", 12<<20)).Want(200)
			wantEqual(t, "bytes received", received.Swap(0), 12<<20)
		}
	})
}
