package oauth

import (
	"strings"
	"testing"
)

func TestRefusesToken(t *testing.T) {
	const lists = "api: {dead_errors: [token_revoked, http_403, Session ended, 190]}\naccount: {url: 'ORIGIN/me'}"
	for _, c := range []struct {
		status int
		body   string
		want   bool
	}{
		{401, "", true},
		{403, "<html>", true},
		{200, `{"ok":false,"error":"TOKEN_REVOKED"}`, true},
		{400, `{"error":{"code":190}}`, true},
		{200, `{"errors":[{"extensions":{"code":"token_revoked"}}]}`, true},
		{400, `{"message":"Session ended"}`, true},
		{200, `{"message":"Session ended","status":"token_revoked"}`, false},
		{200, `{"ok":false,"error":"channel_not_found"}`, false},
		{500, `{}`, false},
	} {
		a := serve(t, lists, answer(c.status, c.body))
		_, err := a.LookUp(t.Context(), a.p, app, held)
		if got, dead := RefusesToken(a.p, c.status, []byte(c.body)), err != nil && asError(t, err).Class == Dead; got != c.want || dead != c.want {
			t.Errorf("%d %s: refused %v, account request dead %v; want %v", c.status, c.body, got, dead, c.want)
		}
	}
	p := load(t, "https://acme.example", lists)
	same(t, false, RefusesToken(p, 200, []byte(`{"error":"token_revoked","data":"`+strings.Repeat("x", MaxErrorBody)+`"}`)))
}

func TestPassingErrorsWinOverDeadOnes(t *testing.T) {
	a := serve(t, "refresh: {passing_errors: [Try later, locked], dead_errors: [locked]}",
		answer(400, `{"error":"invalid_grant","error_description":"try later"}`),
		answer(400, `{"error":"locked"}`),
		answer(400, `{"error":"invalid_grant","error_description":"gone"}`))
	for _, dead := range []bool{false, false, true} {
		_, err := a.Refresh(t.Context(), a.p, app, held, "")
		same(t, dead, asError(t, err).Class == Dead)
	}
}

func TestCodeUnderAnotherName(t *testing.T) {
	a := serve(t, "authorize: {code_param: auth_code, pkce: false}", ok(`{"access_token":"new"}`))
	_, err := a.connect(t, "auth_code=theOne")
	must(t, err)
	same(t, true, strings.Contains(a.requests()[0].body, "&code=theOne&"))
}

func TestConsentPageBehindAFragment(t *testing.T) {
	for fragment, want := range map[string]string{"#/oauth/authorize": "#/oauth/authorize?client_id=", "#go?a=b": "#go?a=b&client_id="} {
		got, err := AuthorizeURL(load(t, "https://acme.example", "authorize: {url: 'ORIGIN/?v=1"+fragment+"'}"), app, flow)
		must(t, err)
		if !strings.HasPrefix(got, "https://acme.example/?v=1"+want+"the%20id&") {
			t.Error(got)
		}
	}
}

func TestARefreshReplacesAFormerAccountID(t *testing.T) {
	a := serve(t, "capture: {team: {from: token.team}}\naccount: {id: bot, former_id: '${team}'}",
		ok(`{"access_token":"new","team":"T1"}`), ok(`{"access_token":"new","team":"T1","bot":"B1"}`))
	g := held
	g.Account.ID = "T1"
	for _, want := range []string{"T1", "B1"} {
		got, err := a.Refresh(t.Context(), a.p, app, g, "")
		must(t, err)
		same(t, want, got.Account.ID)
	}
}
