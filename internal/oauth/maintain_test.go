package oauth

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"
)

func (a *acme) refresh(t *testing.T, g Grant) (Grant, error) {
	return a.Refresh(t.Context(), a.p, app, g, flow.RedirectURI)
}

func TestLifetimes(t *testing.T) {
	const assumed = 2 * time.Hour
	for fields, want := range map[string]time.Duration{
		`"expires_in":3600`:                        time.Hour,
		`"expires_in":" 3600 "`:                    time.Hour,
		`"expires_in":3600.0`:                      time.Hour,
		`"expires_in":"3.6e3"`:                     time.Hour,
		`"expires_in":0.5`:                         time.Second / 2,
		`"expires_in":1e999`:                       maxLifetime,
		`"expires_in":999999999999999999999`:       maxLifetime,
		`"expires_in":0`:                           assumed,
		`"expires_in":-1`:                          assumed,
		`"expires_in":null`:                        assumed,
		`"expires_in":"NaN"`:                       assumed,
		`"expires_in":"Inf"`:                       assumed,
		`"expires_in":"soon"`:                      assumed,
		`"expires_in":{"s":1}`:                     assumed,
		`"expires_in":true`:                        assumed,
		`"expires_at":1000`:                        assumed,
		`"expires_at":1800003600`:                  time.Hour,
		`"expires_at":"1800003600000"`:             time.Hour,
		`"expires_at":"2027-01-15T10:00:00+01:00"`: time.Hour,
		`"expires_at":1800003600,"expires_in":60`:  time.Minute,
	} {
		p, sentAt := load(t, "https://acme.example", "lifetime: 2h"), time.Unix(1_800_000_000, 0)
		found := newFindings(p, held)
		must(t, found.takeToken(call{provider: p, spec: p.Token}, reply{status: 200, sentAt: sentAt, body: readDocument([]byte(`{"access_token":"A",` + fields + `}`))}))
		if got := found.ExpiresAt.Sub(sentAt); got != want {
			t.Errorf("%s gave %v, want %v", fields, got, want)
		}
	}
}

func TestALifetimeCountsFromTheRequest(t *testing.T) {
	arrived := make(chan time.Time, 1)
	a := serve(t, "", func(w http.ResponseWriter, r *http.Request) {
		arrived <- time.Now()
		ok(`{"access_token":"A","expires_in":10}`)(w, r)
	})
	g, err := a.refresh(t, held)
	must(t, err)
	same(t, true, !g.ExpiresAt.After((<-arrived).Add(10*time.Second)))
}

func TestRefreshKeepsWhatTheReplyLeavesOut(t *testing.T) {
	long := strings.Repeat("t", 20_000)
	before := held
	before.ExpiresAt, before.RefreshExpiresAt = time.Now().Add(time.Minute), time.Now().Add(time.Hour)
	before.Values, before.Account = map[string]string{"host": "a.acme.example", "site": "s2"}, Account{"1", "ana"}

	for body, change := range map[string]func(*Grant){
		`{"access_token":"A"}`: nil,
		"\ufeff {\"access_token\":\" A\\n\",\"token_type\":\"bot\"}\n":                     nil,
		`{"access_token":"A","refresh_token":"","scope":"","host":"","error":null}`:        nil,
		`{"access_token":"A","refresh_token":null,"scope":null,"id_token":"a.b.c"}`:        nil,
		`{"access_token":"A","refresh_token":false,"scope":{"a":1},"host":"evil.example"}`: nil,
		`{"access_token":"A","refresh_token":"Rk42oldRefresh","scope":[],"sites":["s1"]}`:  nil,
		`{"access_token":"A","refresh_token":"R"}`:                                         func(g *Grant) { g.RefreshToken, g.RefreshExpiresAt = "R", time.Time{} },
		`{"access_token":"A","refresh_token_expires_in":"60"}`:                             func(g *Grant) { g.RefreshExpiresAt = g.IssuedAt.Add(time.Minute) },
		`{"access_token":"A","host":"b.acme.example"}`:                                     func(g *Grant) { g.Values["host"] = "b.acme.example" },
		`{"access_token":"A","scope":"b, a  b"}`:                                           func(g *Grant) { g.Scopes = []string{"b", "a"} },
		`{"access_token":"A","scope":["b","a",7]}`:                                         func(g *Grant) { g.Scopes = []string{"b", "a"} },
		"access_token=A&scope=b%2Ca&junk=%zz\n":                                            func(g *Grant) { g.Scopes = []string{"b", "a"} },
		`{"access_token":"` + long + `"}`:                                                  func(g *Grant) { g.AccessToken = long },
	} {
		a := serve(t, `capture: {host: {from: token.host, pattern: '[a-z]\.acme\.example'}, site: {from: token.sites}}`, ok(body))
		got, err := a.refresh(t, before)
		must(t, err)
		want := before.clone()
		want.AccessToken, want.IssuedAt, want.ExpiresAt = "A", got.IssuedAt, time.Time{}
		if change != nil {
			change(&want)
		}
		same(t, want, got)
	}
	same(t, "a.acme.example", before.Values["host"])
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		answer http.HandlerFunc
		want   Error
	}{
		{answer(400, `{"error":"invalid_grant"}`), Error{Class: Dead, Code: "invalid_grant", Status: 400}},
		{answer(200, `error=invalid_grant`), Error{Class: Dead, Code: "invalid_grant", Status: 200}},
		{answer(403, `{"error":"INVALID_GRANT"}`), Error{Class: Dead, Code: "invalid_grant", Status: 403}},
		{answer(401, `{"error":{"code":401,"status":"invalid_grant"}}`), Error{Class: Dead, Code: "invalid_grant", Status: 401}},
		{answer(400, `{"error":["invalid_grant"]}`), Error{Class: Dead, Code: "invalid_grant", Status: 400}},
		{answer(400, `{"error":{"code":190,"type":"OAuthException"}}`), Error{Class: Dead, Code: "190", Status: 400}},
		{answer(400, `{"errors":[{"errorType":"invalid_grant"}]}`), Error{Class: Dead, Code: "invalid_grant", Status: 400}},
		{answer(200, `{"error":true,"code":"invalid_grant"}`), Error{Class: Dead, Code: "invalid_grant", Status: 200}},
		{answer(400, `{"error":"invalid_request","error_description":"Token is gone"}`), Error{Class: Dead, Code: "invalid_request", Status: 400}},
		{answer(410, ``), Error{Class: Dead, Code: "http_410", Status: 410}},

		{answer(401, `{"error":"invalid_client"}`), Error{Class: Misconfigured, Code: "invalid_client", Status: 401}},
		{answer(200, `{"error":"incorrect_client_credentials"}`), Error{Class: Misconfigured, Code: "incorrect_client_credentials", Status: 200}},

		{answer(400, `{"error":"never_heard_of_it"}`), Error{Code: "never_heard_of_it", Status: 400}},
		{answer(400, `{"error":"x","error_description":"not invalid_grant"}`), Error{Code: "x", Status: 400}},
		{answer(401, ``), Error{Code: "http_401", Status: 401}},
		{answer(302, ``, "Location", "/login"), Error{Code: "http_302", Status: 302}},
		{answer(400, `{"error":"temporarily_unavailable"}`), Error{Code: "temporarily_unavailable", Status: 400, Retry: true}},
		{answer(503, `<p>error=invalid_grant</p>`), Error{Code: "http_503", Status: 503, Retry: true}},
		{answer(500, `{"access_token":"A"}`), Error{Code: "http_500", Status: 500, Retry: true}},
		{answer(429, ``, "Retry-After", "7"), Error{Code: "http_429", Status: 429, Retry: true, RetryAfter: 7 * time.Second}},
		{answer(429, ``, "Retry-After", "Fri, 01 Jan 2100 00:00:00 GMT"), Error{Code: "http_429", Status: 429, Retry: true, RetryAfter: time.Hour}},
		{answer(429, ``, "Retry-After", "-5"), Error{Code: "http_429", Status: 429, Retry: true}},
		{ok(`{"access_token":"A`), Error{Code: "unreadable_reply", Status: 200, Retry: true}},
		{ok(`{"access_token":{"a":1}}`), Error{Code: "unreadable_reply", Status: 200, Retry: true}},
		{ok(`{"access_token":"A\r\nX-Evil: 1"}`), Error{Code: "unreadable_reply", Status: 200, Retry: true}},
		{ok(`access_token=` + strings.Repeat("A", maxReply)), Error{Code: "reply_too_large", Status: 200}},
		{answer(200, `access_token=cut`, "Content-Length", "99"), Error{Code: "network", Retry: true}},
		{hangUp, Error{Code: "network", Retry: true}},
	} {
		_, err := serve(t, "refresh: {dead_errors: [190, token is gone, http_410]}", c.answer).refresh(t, held)
		got := *asError(t, err)
		if !strings.HasPrefix(got.Detail, "Acme") {
			t.Errorf("the detail does not name the provider: %q", got.Detail)
		}
		got.Detail, got.Advice = "", ""
		same(t, c.want, got)
	}
}

func TestOKMustBeTrue(t *testing.T) {
	_, err := serve(t, "token: {response: {ok: ok, error: why}}", ok(`{"ok":false,"why":"nope","access_token":"A"}`)).refresh(t, held)
	same(t, "nope", asError(t, err).Code)
}

func TestNoRefreshTokenSendsNothing(t *testing.T) {
	_, err := serve(t, "").refresh(t, Grant{AccessToken: "A"})
	same(t, Dead, asError(t, err).Class)
}

func TestTimeout(t *testing.T) {
	a := serve(t, "", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := a.Refresh(ctx, a.p, app, held, "")
	same(t, []any{"timeout", true}, []any{asError(t, err).Code, asError(t, err).Retry})
}

func TestErrorsHoldNoSecret(t *testing.T) {
	g := held
	g.Values = map[string]string{"key": "Kp77signingKey"}
	for _, echo := range []string{
		held.RefreshToken, held.RefreshToken[:9], held.AccessToken, app.Secret, url.QueryEscape(app.Secret),
		basic(app.ID, app.Secret), "Kp77signingKey", "Nw66justIssued", "ya29.a0AfH6SMBx7-never-seen-before",
	} {
		for _, body := range []string{`{"error":"bad","error_description":"no: ECHO","refresh_token":"Nw66justIssued"}`, `{"error":"ECHO","refresh_token":"Nw66justIssued"}`, `ECHO`} {
			a := serve(t, "capture: {key: {from: token.key, secret: true}}", answer(400, strings.Replace(body, "ECHO", echo, 1)))
			_, err := a.refresh(t, g)
			if e := asError(t, err); strings.Contains(e.Code+e.Detail, asCode(echo)) || strings.Contains(e.Detail, echo) {
				t.Errorf("%q shows in %+v", echo, *e)
			}
		}
	}

	a := serve(t, "token: {encoding: query}", answer(400, `{"error":"invalid_grant","error_description":"Token has been expired or revoked.\r\nTrace: 1"}`))
	_, err := a.refresh(t, held)
	same(t, "Acme refused the refresh request with invalid_grant. It said: Token has been expired or revoked.", err.Error())
	a.Close()
	a.CloseIdleConnections()
	_, err = a.refresh(t, held)
	same(t, "Acme could not be reached: the connection was refused.", err.Error())
}

func TestRevoke(t *testing.T) {
	for _, c := range []struct {
		keys   string
		answer http.HandlerFunc
		want   string
	}{
		{"", ok(""), ""},
		{"", ok("<html>Revoked</html>"), ""},
		{"", answer(400, `{"error":"invalid_token"}`), ""},
		{"client_auth: bearer", answer(401, ""), ""},
		{"dead_errors: http_404", answer(404, ""), ""},
		{"", answer(404, ""), "http_404"},
		{"", answer(401, `{"error":"invalid_client"}`), "invalid_client"},
		{"", ok(`{"error":"try_later"}`), "try_later"},
		{"", answer(503, ""), "http_503"},
	} {
		a := serve(t, "revoke: {url: ORIGIN/revoke, "+c.keys+"}", c.answer)
		got := ""
		if err := a.Revoke(t.Context(), a.p, app, held); err != nil {
			got = asError(t, err).Code
		}
		same(t, c.want, got)
	}

	for _, g := range []Grant{held, {AccessToken: "only"}} {
		a := serve(t, "revoke: {url: ORIGIN/revoke, client_auth: none}", ok(""))
		must(t, a.Revoke(t.Context(), a.p, app, g))
		same(t, "token="+cmp.Or(g.RefreshToken, g.AccessToken), a.requests()[0].body)
	}
}

func TestOnlyAnExpiredTokenThatIsItsOwnProofIsTooStaleToRevoke(t *testing.T) {
	byBearer := serve(t, "revoke: {url: ORIGIN/revoke, client_auth: bearer}").p
	byForm := serve(t, "revoke: {url: ORIGIN/revoke}").p
	live, expired := held, held
	live.ExpiresAt, expired.ExpiresAt = time.Now().Add(time.Minute), time.Now().Add(-time.Minute)
	same(t, []bool{true, false, false}, []bool{TooStaleToRevoke(byBearer, expired), TooStaleToRevoke(byBearer, live), TooStaleToRevoke(byForm, expired)})
}
