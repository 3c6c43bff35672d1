package e2e

import (
	"fmt"
	"log/slog"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/zitadel/oidc/v3/example/server/exampleop"
	"github.com/zitadel/oidc/v3/example/server/storage"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

// The other providers in these tests share our reading of the RFCs. This one does not.
func TestAgainstZitadelsAuthorizationServer(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		const secret = "s3cret with+odd/characters:%"
		server := httptest.NewUnstartedServer(nil)
		issuer := "http://" + server.Listener.Addr().String()
		w := apptest.New(t, db, apptest.Setting("ZITADEL_CLIENT_ID", "grantd"), apptest.Setting("ZITADEL_CLIENT_SECRET", secret), func(w *apptest.World) {
			w.Drop("zitadel", fmt.Sprintf(`name: Zitadel
scopes: [openid, email, offline_access]
authorize: {url: "%s/auth"}
token: {url: "%[1]s/oauth/token", client_auth: basic}
account: {url: "%[1]s/userinfo", id: sub, label: email}
revoke: {url: "%[1]s/revoke", client_auth: basic}
api: {base_url: "%[1]s"}`, issuer))
		})
		clients := map[string]*storage.Client{"grantd": storage.WebClient("grantd", secret, w.URL+"/oauth/zitadel/callback")}
		server.Config.Handler = exampleop.SetupServer(issuer, storage.NewStorageWithClients(storage.NewUserStore(issuer), clients), slog.New(slog.DiscardHandler), false)
		server.Start()
		defer server.Close()

		member := w.Member()
		login := member.Open(member.Authorize("zitadel"))
		member.Submit(login, url.Values{"username": {"test-user@127.0.0.1"}, "password": {"verysecure"}}).WantStatus("connected")
		wantEqual(t, "account", w.Fetch("zitadel_token").Want(200).Get("account").Raw, `{"id":"id1","label":"test-user@zitadel.ch"}`)

		userinfo := func(token string) int {
			return member.Send("GET", issuer+"/userinfo", nil, "Authorization", "Bearer "+token).Status
		}
		token := w.Token("zitadel_token")
		for range 2 { // the second spends the rotated refresh token
			old := token
			w.Refresh("zitadel_token").Want(200)
			if token = w.Token("zitadel_token"); token == old || userinfo(token) != 200 {
				t.Fatalf("the refreshed token is the old one, or gets %d", userinfo(token))
			}
		}
		w.Disconnect("zitadel_token")
		awaitErasure(w)
		wantEqual(t, "the token still works", userinfo(token) == 200, false)
	})
}
