package e2e

import (
	"slices"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/consent"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

// features is an installation that uses everything which the first release lacks.
type features struct {
	personalKey, ruledKey, jwt string
}

const hostReturnURL = "https://host.example/back"

// forEveryFeature is what useEveryFeature needs of a World.
func forEveryFeature(w *apptest.World) {
	everyFlow(w)
	apptest.Manifest("keyed", "flow: api_key")(w)
	w.Env["GRANTD_RETURN_URLS"] = hostReturnURL
}

// useEveryFeature leaves one plain grant, by_default, beside many that are not,
// and the provider's revocation endpoint down.
func useEveryFeature(w *apptest.World) features {
	for _, f := range ways {
		f.connect(w, "by_"+f.method, true).WantStatus("connected")
	}
	putValues(w, "keyed", "keyed", "", map[string]string{"api_key": w.Acme.NewSecret("ana")}).Want(200)

	f, ci := features{personalKey: personalKey(w), ruledKey: keyWithRules(w, "agent", access.Rules{ReadOnly: true})}, startIssuer(w)
	w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "ci", Trust: ci.trust("repo:*")})
	f.jwt = ci.sign("repo:site")
	importAs(w, f.personalKey, "ben", "Grantd-User", "u7")
	w.As(f.personalKey, "POST", "/v1/connect-links", consent.LinkRequest{Provider: "acme", User: "u8", ReturnURL: hostReturnURL, Personal: true}).Want(201)
	w.API("POST", "/v1/connect-links", consent.LinkRequest{Provider: "acme", Method: "key", User: "u9", ReturnURL: hostReturnURL}).Want(201)

	w.API("PUT", "/v1/apps/acme", map[string]string{"client_id": acme.OtherClientID, "client_secret": acme.ClientSecret}).Want(200)
	w.Member().Connect("acme", "name", "own_app")
	w.Member().Authorize("acme", "name", "unfinished")

	withdrawn := w.Acme.NewSecret("cy")
	putValues(w, "dead", "acme", "key", map[string]string{"api_key": withdrawn}).Want(200)
	w.Acme.Reject(withdrawn)
	checkNow(w, "dead").WantProblem(409, "reconnect_required")

	w.Acme.Break(acme.Revoke, 503, "temporarily_unavailable")
	importAs(w, f.personalKey, "di", "Grantd-User", "leaver")
	w.As(f.personalKey, "DELETE", "/v1/credentials/acme_token", nil, "Grantd-User", "leaver").Want(204)
	w.Eventually("the revocation has been tried", func() bool { return w.Acme.Calls(acme.Revoke) > 0 })
	return f
}

func selectColumn(w *apptest.World, query string, args ...any) (values []string) {
	w.T.Helper()
	rows, err := w.SQL().QueryContext(w.T.Context(), query, args...)
	w.Must(err)
	defer rows.Close()
	for rows.Next() {
		var value string
		w.Must(rows.Scan(&value))
		values = append(values, value)
	}
	w.Must(rows.Err())
	slices.Sort(values)
	return values
}

// The conditions here are those of the first release, whose replicas share the
// database during a rolling upgrade. Never change them to suit a newer row.
func TestTheFirstReleaseNeitherServesNorEndsNewerRows(t *testing.T) {
	engine, hooks := newReceiver(t), newReceiver(t)
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		f := useEveryFeature(w)
		// It finds a manifest by the whole provider column. Without one, a fetch, the
		// proxy and a link's confirmation answer provider_missing, and a refresh fails
		// as passing before the check that would end a grant with no refresh token.
		const hasManifest = "provider IN ('acme', 'keyed')"
		wantEqual(t, "live grants", w.Count("oauth_grant WHERE revoked_at IS NULL"), len(ways)+4)
		wantEqual(t, "those that it serves or refreshes",
			selectColumn(w, "SELECT credential_name FROM oauth_grant WHERE revoked_at IS NULL AND "+hasManifest), []string{"by_default"})
		// It reads a dead grant's last_error without looking whether there is one.
		wantEqual(t, "rows in a state that it does not know",
			w.Count("oauth_grant WHERE status NOT IN ('connected', 'reconnect_required', 'revoked') OR status = 'reconnect_required' AND last_error IS NULL"), 0)
		// A caller's name must be valid, so a disconnect or an import cannot reach a personal grant.
		wantEqual(t, "personal grants under a shared name", w.Count("oauth_grant WHERE credential_name = 'acme_token'"), 0)

		// It resumes a flow only if the provider column equals the id in the URL.
		wantEqual(t, "flows, and those that it resumes", []int{w.Count("oauth_flow"), w.Count("oauth_flow WHERE " + hasManifest)}, []int{3, 0})

		// It works these queues, and would erase a revocation whose manifest it lacks without sending it.
		const worked = "(queue IN ('default', 'engine', 'webhook') OR substr(queue, 1, 9) = 'provider_')"
		wantEqual(t, "pending revocations, and their jobs", []int{w.Count("oauth_revocation"), w.Count("river_job WHERE kind = 'revoke'")}, []int{1, 1})
		wantEqual(t, "jobs that it would take and know, besides its own housekeeping", selectColumn(w, "SELECT DISTINCT kind FROM river_job WHERE "+worked+
			" AND kind IN ('refresh', 'revoke', 'account_lookup', 'webhook', 'engine_push', 'engine_backfill')"), []string{"engine_push"})
		// A push needs no manifest, and sends whatever access token the name has.
		pushed := selectColumn(w, "SELECT DISTINCT args ->> 'name' FROM river_job WHERE kind = 'engine_push'")
		wantEqual(t, "the names pushed", pushed, selectColumn(w, "SELECT credential_name FROM oauth_grant WHERE owner = ''"))

		// It finds a key by its hash, and knows no rules.
		for key, want := range map[string]int{w.Key: 1, f.personalKey: 0, f.ruledKey: 0, f.jwt: 0, "": 0} {
			wantEqual(t, "keys that it accepts", w.Count("api_key WHERE hash = $1", store.Hash(key)), want)
		}
	}, forEveryFeature, apptest.Setting("GRANTD_ENGINE_URL", engine.URL),
		apptest.Setting("GRANTD_WEBHOOK_URL", hooks.URL), apptest.Setting("GRANTD_WEBHOOK_SECRET", "a-webhook-secret-of-some-length"))
}
