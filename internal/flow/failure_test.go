package flow

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"
	"testing/fstest"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/test/keytest"
)

const methods = `
flow: client_credentials
token: {url: "%s"}
methods:
  own: {label: A, inputs: {client_id: {}, client_secret: {}}}
  password: {label: B, inputs: {password: {secret: true}}, token: {params: {grant_type: password, password: "${password}"}}}
  login: {label: D, inputs: {password: {secret: true}}, token: {client_auth: none, response: {ok: success}}}
  consent: {label: E, flow: authorization_code, authorize: {url: "%[1]s"}, token: {url: "%[1]s", client_auth: private_key_jwt}}
  jwt: {label: C, flow: jwt_bearer, inputs: {pem: {}}, jwt: {key: "${pem}"}, token: {url: "%[1]s"}}
`

// The default method's secret is the operator's, and the password method has one of each.
func TestWhoMustMendARefusal(t *testing.T) {
	const dead, ours, passing = oauth.Dead, oauth.Misconfigured, oauth.Transient
	values := map[string]string{"client_id": "id", "client_secret": "s3cr3t", "password": "hunter2", "pem": keytest.NewEC().PEM}
	for _, c := range []struct {
		method  string
		status  int
		body    string
		class   oauth.Class
		refused bool // when connecting, by the member's fault
	}{
		{"default", 401, `{"error":"invalid_client"}`, ours, false},
		{"default", 401, ``, ours, false},
		{"own", 401, `{"error":"invalid_client"}`, dead, true},
		{"own", 401, `<html>`, dead, true},
		{"own", 200, `{"error":"INVALID_CREDENTIALS"}`, dead, true},
		{"own", 400, `{"error":"invalid_scope"}`, ours, true},
		{"own", 403, `<html>`, passing, true},
		{"own", 429, ``, passing, false},
		{"own", 503, ``, passing, false},
		{"password", 401, `{"error":"invalid_client"}`, ours, false},
		{"password", 400, `{"error":"invalid_grant"}`, dead, true},
		{"login", 200, `{"success":false,"message":"Wrong password"}`, passing, true},
		{"login", 200, `<html>`, passing, false},
		{"consent", 400, `{"error":"invalid_grant","error_description":"jwt expired"}`, dead, true},
		{"jwt", 400, `{"error":"invalid_grant","error_description":"Invalid JWT Signature."}`, dead, true},
		{"jwt", 400, `{"error":"invalid_grant","error_description":"Check your iat and exp values."}`, passing, false},
		{"jwt", 401, `{"message":"'Expiration time' claim ('exp') is too far in the future"}`, passing, false},
	} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(c.status)
			_, _ = io.WriteString(w, c.body)
		}))
		files := fstest.MapFS{"acme.yaml": {Data: fmt.Appendf(nil, methods, server.URL)}}
		catalog := manifest.NewRegistry(files, t.TempDir(), slog.New(slog.DiscardHandler)).Catalog()
		p, ok := catalog.Method("acme", c.method)
		if !ok {
			t.Fatal(catalog.Problems())
		}
		_, err := New(oauth.NewClient()).For(p).Renew(t.Context(), p, oauth.App{ID: "app", Secret: values["pem"]}, oauth.Grant{RefreshToken: "r", Values: values}, "")
		if failure, ok := errors.AsType[*oauth.Error](err); !ok || failure.Class != c.class || Refused(p, failure) != c.refused {
			t.Errorf("%s, %d %s: %#v; want %v, refused %v", c.method, c.status, c.body, err, c.class, c.refused)
		}
		server.Close()
	}
}
