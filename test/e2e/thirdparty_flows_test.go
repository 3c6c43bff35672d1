package e2e

import (
	"context"
	"errors"
	"log/slog"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/go-jose/go-jose/v4"
	"github.com/zitadel/oidc/v3/example/server/exampleop"
	"github.com/zitadel/oidc/v3/example/server/storage"
	"github.com/zitadel/oidc/v3/pkg/oidc"
	"github.com/zitadel/oidc/v3/pkg/op"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/keytest"
	"github.com/grantd/grantd/test/storetest"
)

// keyedStorage registers our keys with zitadel's example server, which does all the checking.
type keyedStorage struct {
	*storage.Storage
	keys map[string]keytest.Key // by client id
}

func (s keyedStorage) GetKeyByIDAndClientID(_ context.Context, keyID, clientID string) (*jose.JSONWebKey, error) {
	if key, ok := s.keys[clientID]; ok && keyID == "k1" {
		return &jose.JSONWebKey{KeyID: keyID, Use: "sig", Key: key.Public()}, nil
	}
	return nil, errors.New("no such key")
}

func (s keyedStorage) GetClientByClientID(ctx context.Context, id string) (op.Client, error) {
	client, err := s.Storage.GetClientByClientID(ctx, id)
	return keyedClient{client}, err
}

type keyedClient struct{ op.Client }

func (keyedClient) AuthMethod() oidc.AuthMethod { return oidc.AuthMethodPrivateKeyJWT }

func TestSignedAndMachineFlowsAgainstZitadel(t *testing.T) {
	t.Parallel()
	server := httptest.NewUnstartedServer(nil)
	issuer := "http://" + server.Listener.Addr().String()
	w := apptest.New(t, storetest.SQLite(t), func(w *apptest.World) {
		w.Drop("zitadel", strings.ReplaceAll(`
issuer: ISSUER
scopes: [openid, offline_access]
authorize: {url: ISSUER/auth}
token: {url: ISSUER/oauth/token, client_auth: private_key_jwt}
jwt: {header: {kid: k1}}
methods:
  client:
    label: Client
    flow: client_credentials
    inputs: {client_id: {}, client_secret: {}}
    token: {client_auth: basic}
  jwt:
    label: JWT
    flow: jwt_bearer
    inputs: {pem: {}}
    jwt: {key: "${pem}", header: {kid: k1}, claims: {iss: robot, sub: robot, aud: ISSUER}}
    token: {url: ISSUER/oauth/token}`, "ISSUER", issuer))
	})
	keys := map[string]keytest.Key{"grantd": keytest.NewEC(), "robot": keytest.RSA()}
	clients := map[string]*storage.Client{"grantd": storage.WebClient("grantd", "", w.URL+"/oauth/zitadel/callback")}
	server.Config.Handler = exampleop.SetupServer(issuer, keyedStorage{storage.NewStorageWithClients(storage.NewUserStore(issuer), clients), keys}, slog.New(slog.DiscardHandler), false)
	server.Start()
	defer server.Close()

	// The operator's field has one line, so the key loses its line breaks.
	w.Must(w.App.Apps.Set(t.Context(), access.CommandLine, "zitadel", "grantd", strings.ReplaceAll(keys["grantd"].PEM, "\n", "")))
	member := w.Member()
	member.Submit(member.Open(member.Authorize("zitadel")), url.Values{"username": {"test-user@127.0.0.1"}, "password": {"verysecure"}}).WantStatus("connected")
	putValues(w, "client", "zitadel", "client", map[string]string{"client_id": "sid1", "client_secret": "wrong"}).WantProblem(422, "provider_rejected")
	putValues(w, "client", "zitadel", "client", map[string]string{"client_id": "sid1", "client_secret": "verysecret"}).Want(200)
	wantEqual(t, "another key is taken", putValues(w, "jwt", "zitadel", "jwt", map[string]string{"pem": keys["grantd"].PEM}).Status == 200, false)
	putValues(w, "jwt", "zitadel", "jwt", map[string]string{"pem": keys["robot"].PEM}).Want(200)

	for _, name := range []string{"zitadel_token", "client", "jwt"} {
		if old := w.Token(name); w.Refresh(name).Want(200).Get("access_token").Str == old {
			t.Errorf("%s was not renewed", name)
		}
	}
}
