package e2e

import (
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func TestInputsCapturesAndAChoiceReachTheCredential(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Callback = url.Values{"signing_key": {"key-of-the-tenant"}}
			b.API = func(w http.ResponseWriter, _ *http.Request) {
				_, _ = io.WriteString(w, `{"sub":"ana","sites":[{"id":"s1","name":"First site"},{"id":"s2","name":"Second site"}]}`)
			}
		})
		ana := w.Member()
		choose := ana.Open(ana.Consent(ana.Authorize("tenanted", "input.team", " Sales "))).WantText("First site", "Second site")
		w.Fetch("tenanted_token").WantProblem(http.StatusNotFound, "not_connected")
		ana.Submit(choose, url.Values{"pick.site": {"s2"}}).WantStatus("connected")

		for _, got := range []*apptest.Reply{w.Fetch("tenanted_token"), w.Refresh("tenanted_token")} {
			wantEqual(t, "base URL", got.Get("api.base_url").Str, w.Acme.URL+"/api/sales/s2")
			wantEqual(t, "header", got.Get("headers.X-Key").Str, "key-of-the-tenant")
			wantEqual(t, "secret capture", got.Get("values.key").Str, "key-of-the-tenant")
		}
		listed := w.API(http.MethodGet, "/v1/credentials", nil).WantText(`"s2"`, `"sales"`)
		wantEqual(t, "the list shows a secret capture", strings.Contains(listed.Body, "key-of-the-tenant"), false)
	}, apptest.Manifest("tenanted", `
inputs:
  team: {pattern: '[a-z]+'}
capture:
  site: {from: 'account.sites.#.id', label: name}
  key: {from: callback.signing_key, secret: true}
account: {url: ACME/api/sites}
api:
  base_url: ACME/api/${team}/${site}
  headers: {X-Key: '${key}'}
`))
}
