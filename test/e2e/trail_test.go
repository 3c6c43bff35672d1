package e2e

import (
	"net/url"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/test/apptest"
)

func sumOfCounts(w *apptest.World, query string) (sum int64) {
	for _, count := range w.API("GET", "/v1/audit?"+query, nil).Want(200).Get("events.#.count").Array() {
		sum += count.Int()
	}
	return sum
}

func TestAChangeAndItsEventCommitTogether(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		w.Exec("ALTER TABLE audit_event RENAME TO away")
		w.API("DELETE", "/v1/credentials/acme_token", nil).WantProblem(503, "unavailable")
		w.API("PUT", "/v1/credentials/another", connect.Import{Provider: "acme", AccessToken: "x"}).WantProblem(503, "unavailable")
		w.Exec("ALTER TABLE away RENAME TO audit_event")
		wantEqual(t, "grants", w.API("GET", "/v1/credentials", nil).Get("credentials.#.name").Raw, `["acme_token"]`)
		wantEqual(t, "revocations", w.Count("oauth_revocation")+w.Count("river_job WHERE kind = 'revoke'"), 0)

		w.Disconnect("acme_token")
		wantEqual(t, "who connected", eventsOf(w, "grant.connected", "actor"), []string{"steps"})
		wantEqual(t, "who disconnected", eventsOf(w, "grant.revoked", "actor"), []string{"steps"})
	})
}

func TestReadsAndRefusalsAreCountedAcrossReplicasAndShutdowns(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		other := w.Start()
		narrow := w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "narrow", Allow: []string{"google_*"}})
		w.Import("acme", "acme_token")
		for range 10 {
			w.Token("acme_token")
			other.Token("acme_token")
			other.As(narrow, "GET", "/v1/credentials/acme_token", nil).WantProblem(403, "forbidden")
		}
		other.Stop()
		wantEqual(t, "reads", sumOfCounts(w, "type=credential.read&actor=steps&credential=acme_token"), 20)
		wantEqual(t, "refusals", sumOfCounts(w, "type=access.refused&actor=narrow"), 10)
		if rows := len(eventsOf(w, "credential.read", "actor")); rows > 2 { // two, if a minute turned
			t.Errorf("20 reads are listed as %d events", rows)
		}

		w.Must(w.App.Store.PruneRoutine(t.Context(), w.OrgID(apptest.Org), time.Now().Add(time.Minute)))
		wantEqual(t, "counts past their retention", sumOfCounts(w, "type=credential.read")+sumOfCounts(w, "type=access.refused"), 0)
		wantEqual(t, "changes, which are kept", sumOfCounts(w, "type=grant.connected"), 1)
	})
}

func TestListsPageAndHideWhatAKeyMayNotReach(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for _, name := range []string{"b_2", "a_1", "b_1", "c_1", "b_3"} {
			w.Import("acme", name)
		}
		key := w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "b", Can: access.List, Allow: []string{"b_*"}})
		walk := func(path, field string) (seen []string) {
			for token := ""; ; {
				page := w.As(key, "GET", path+"&limit=2&page_token="+url.QueryEscape(token), nil).Want(200)
				for _, value := range page.Get(field).Array() {
					seen = append(seen, value.Str)
				}
				if token = page.Get("next_page_token").Str; token == "" {
					return seen
				}
			}
		}
		wantEqual(t, "credentials", walk("/v1/credentials?", "credentials.#.name"), []string{"b_1", "b_2", "b_3"})
		wantEqual(t, "events", walk("/v1/audit?type=grant.connected", "events.#.credential"), []string{"b_3", "b_1", "b_2"})
		wantEqual(t, "providers", len(walk("/v1/providers?", "providers.#.id")), len(w.App.Manifests.Catalog().All()))
		wantEqual(t, "events to come", sumOfCounts(w, "since="+time.Now().UTC().Add(time.Hour).Format(time.RFC3339)), 0)

		for _, bad := range []string{
			"/v1/credentials?limit=0", "/v1/credentials?limit=many", "/v1/credentials?page_token=%00", "/v1/credentials?include=all",
			"/v1/audit?page_token=x", "/v1/audit?since=yesterday", "/v1/credentials/b_1?min_ttl=-1", "/v1/credentials/Capital",
		} {
			w.API("GET", bad, nil).WantProblem(400, "invalid_request")
		}
		wantEqual(t, "a filter that is not text", sumOfCounts(w, "actor=%00%ff"), 0)
	})
}
