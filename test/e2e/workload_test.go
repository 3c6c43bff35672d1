package e2e

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/coreos/go-oidc/v3/oidc/oidctest"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/test/apptest"
)

// jwtIssuer is go-oidc's own test issuer, with a signing key that can be replaced.
type jwtIssuer struct {
	url   string
	key   atomic.Pointer[ecdsa.PrivateKey]
	down  atomic.Bool
	calls atomic.Int64
}

func startIssuer(w *apptest.World) *jwtIssuer {
	i := &jwtIssuer{}
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(rw http.ResponseWriter, r *http.Request) {
		if i.calls.Add(1); i.down.Load() {
			rw.WriteHeader(http.StatusBadGateway)
			return
		}
		s := &oidctest.Server{Algorithms: []string{oidc.ES256}, PublicKeys: []oidctest.PublicKey{{PublicKey: i.key.Load().Public(), KeyID: "k", Algorithm: oidc.ES256}}}
		s.SetIssuer(i.url)
		s.ServeHTTP(rw, r)
	}))
	i.url = "http://" + server.Listener.Addr().String()
	i.rotate()
	server.Start()
	w.T.Cleanup(server.Close)
	return i
}

func (i *jwtIssuer) rotate() {
	key, _ := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	i.key.Store(key)
}

func (i *jwtIssuer) trust(subject string) apikey.Trust {
	return apikey.Trust{Issuer: i.url, Audience: "grantd", Subject: subject}
}

// sign makes a JWT, with other claims in pairs.
func (i *jwtIssuer) sign(subject string, others ...any) string {
	claims := map[string]any{"iss": i.url, "aud": []string{"other", "grantd"}, "sub": subject, "exp": time.Now().Add(time.Hour).Unix()}
	for pair := range slices.Chunk(others, 2) {
		claims[pair[0].(string)] = pair[1]
	}
	text, _ := json.Marshal(claims)
	return oidctest.SignIDToken(i.key.Load(), "k", oidc.ES256, string(text))
}

func TestAWorkloadsJWTIsItsKey(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		const main, branch = "repo:north/site:ref:refs/heads/main", "repo:north/site:ref:refs/heads/try"
		w.Import("acme", "acme_token")
		ci, stranger, north := startIssuer(w), startIssuer(w), w.OrgID(apptest.Org)
		wantEqual(t, "the secret", w.AddKey(apikey.Spec{OrgID: north, Name: "ci", Trust: ci.trust("repo:north/site:*")}), "")
		fetch := func(jwt string, headers ...string) *apptest.Reply {
			return w.As(jwt, http.MethodGet, "/v1/credentials/acme_token", nil, headers...)
		}

		ci.down.Store(true)
		fetch(ci.sign(main)).WantProblem(http.StatusServiceUnavailable, "unavailable")
		ci.down.Store(false)
		jwt := ci.sign(main)
		wantAccepted(t, w, fetch(jwt).Want(http.StatusOK).Get("access_token").Str)
		wantEqual(t, "who read", eventsOf(w, "credential.read", "actor"), []string{"ci (" + main + ")"})

		unsigned := base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"none"}`)) + "." + strings.Split(jwt, ".")[1] + "."
		for bad, says := range map[string]string{
			ci.sign("repo:north/site2:ref:x"):                      "No key trusts a JWT with the subject",
			ci.sign(main, "aud", "elsewhere"):                      "elsewhere",
			ci.sign(main, "exp", time.Now().Unix()-1):              "expired",
			ci.sign(main, "exp", nil):                              "JWT",
			ci.sign(main, "nbf", time.Now().Add(time.Hour).Unix()): "not valid yet",
			ci.sign(""):                         "no subject",
			ci.sign(main, "iss", ci.url+"\x00"): "No key trusts JWTs from",
			stranger.sign(main):                 "No key trusts JWTs from",
			stranger.sign(main, "iss", ci.url):  "not signed by",
			unsigned:                            "not signed by",
			"a.b.c":                             "not a grantd API key",
		} {
			fetch(bad).WantProblem(http.StatusUnauthorized, "unauthorized").WantText(says)
		}
		wantEqual(t, "calls to an issuer that no key names", stranger.calls.Load(), 0)

		ci.rotate()
		fetch(ci.sign(main)).Want(http.StatusOK)
		ci.down.Store(true)
		fetch(ci.sign(branch)).Want(http.StatusOK)
		ci.down.Store(false)
		before, began := ci.calls.Load(), time.Now()
		for range 60 {
			fetch(stranger.sign(main, "iss", ci.url)).Want(http.StatusUnauthorized)
		}
		if calls := ci.calls.Load() - before; calls > 20+int64(time.Since(began)/(5*time.Second)) {
			t.Errorf("forged JWTs caused %d calls to the issuer", calls)
		}

		// A cached JWT still ends on time, and follows changes to the keys.
		brief := ci.sign(main, "exp", time.Now().Unix()+2)
		fetch(brief)
		jwt = ci.sign(branch)
		fetch(jwt).Want(http.StatusOK)
		w.AddKey(apikey.Spec{OrgID: north, Name: "try", Rules: access.Rules{ReadOnly: true}, Trust: ci.trust(branch)})
		fetch(jwt).WantProblem(http.StatusForbidden, "forbidden")
		w.Eventually("a JWT expires", func() bool { return fetch(brief).Status == http.StatusUnauthorized })

		w.AddOrg("south")
		w.AddKey(apikey.Spec{OrgID: w.OrgID("south"), Name: "ci", Trust: ci.trust(main)})
		jwt = ci.sign(main)
		fetch(jwt).WantProblem(http.StatusBadRequest, "invalid_request").WantText("Grantd-Org")
		fetch(jwt, "Grantd-Org", "south").WantProblem(http.StatusNotFound, "not_connected")
		fetch(jwt, "Grantd-Org", apptest.Org).Want(http.StatusOK)
		w.Must(apikey.New(w.App.Store).Revoke(t.Context(), access.CommandLine, north, "ci"))
		fetch(jwt, "Grantd-Org", apptest.Org).WantProblem(http.StatusForbidden, "forbidden")
		if strings.Contains(w.Log.String(), strings.Split(jwt, ".")[2]) {
			t.Error("a JWT is in the log")
		}
	})
}
