package e2e

import (
	"encoding/base64"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/storetest"
)

// receiver is an engine or a webhook's endpoint.
type receiver struct {
	URL string

	mu       sync.Mutex
	down     bool
	refused  int
	accepted []delivery
}

type delivery struct {
	Request string // method and path
	Header  http.Header
	Body    string
}

func newReceiver(t *testing.T) *receiver {
	r := &receiver{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		body, _ := io.ReadAll(req.Body)
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.down {
			r.refused++
			http.Error(w, string(body), http.StatusBadGateway) // an echo, which must not be logged
			return
		}
		r.accepted = append(r.accepted, delivery{req.Method + " " + req.URL.Path, req.Header, string(body)})
	}))
	t.Cleanup(server.Close)
	r.URL = server.URL
	return r
}

func (r *receiver) setDown(down bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.down = down
}

func (r *receiver) seen() (accepted []delivery, refused int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.accepted), r.refused
}

// awaitLast waits until the last delivery is as wanted, and returns it.
func (r *receiver) awaitLast(w *apptest.World, what string, wanted func(delivery) bool) (last delivery) {
	w.T.Helper()
	w.Eventually(what, func() bool {
		accepted, _ := r.seen()
		if len(accepted) > 0 {
			last = accepted[len(accepted)-1]
		}
		return wanted(last)
	})
	return last
}

func TestTheEngineFollowsANameThroughAnOutage(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		engine := newReceiver(t)
		w := apptest.New(t, db, apptest.Setting("GRANTD_ENGINE_URL", engine.URL+"/base/"), apptest.Setting("GRANTD_ENGINE_TOKEN", "engine-token"))
		var sequences []int
		await := func(what string, wanted func(delivery) bool) delivery {
			last := engine.awaitLast(w, what, wanted)
			sequence, _ := strconv.Atoi(last.Header.Get("Grantd-Sequence"))
			sequences = append(sequences, sequence)
			wantEqual(t, "headers", []string{last.Header.Get("Authorization"), last.Header.Get("Grantd-Org")}, []string{"Bearer engine-token", "north"})
			return last
		}
		hasToken := func(d delivery) bool { return gjson.Get(d.Body, "value.token").Str == w.Token("acme_token") }
		hasNone := func(d delivery) bool { return d.Request == "DELETE /base/credentials/acme_token" }

		w.Import("acme", "acme_token")
		first := await("the import", hasToken)
		wantEqual(t, "request", first.Request, "POST /base/credentials")
		wantEqual(t, "name", gjson.Get(first.Body, "name").Str, "acme_token")
		wantEqual(t, "expiry", gjson.Get(first.Body, "expiresAt").Int(), w.Fetch("acme_token").Get("expires_at").Time().Unix())

		engine.setDown(true)
		for range 3 {
			w.Refresh("acme_token").Want(200)
		}
		w.Eventually("retries", func() bool { _, refused := engine.seen(); return refused > 3 })
		w.Restart()
		engine.setDown(false)
		await("the catching up", hasToken)

		w.Disconnect("acme_token")
		await("the disconnect", hasNone)
		w.Import("acme", "acme_token")
		await("a new row under the old name", hasToken)
		w.Acme.Kill()
		w.Refresh("acme_token").Want(409)
		await("the dead grant", hasNone)
		if !slices.IsSorted(sequences) || len(slices.Compact(sequences)) != 5 {
			t.Errorf("the sequences do not rise: %v", sequences)
		}
	})
}

func TestANewEngineIsToldOfEarlierConnections(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "acme_token")
		engine := newReceiver(t)
		w.Env["GRANTD_ENGINE_URL"] = engine.URL
		w.Restart()
		engine.awaitLast(w, "the token", func(d delivery) bool { return gjson.Get(d.Body, "value.token").Str == w.Token("acme_token") })
		w.Restart()
		w.Refresh("acme_token").Want(200)
		engine.awaitLast(w, "the next token", func(d delivery) bool { return gjson.Get(d.Body, "value.token").Str == w.Token("acme_token") })
		wantEqual(t, "backfills begun", w.Count(`river_job WHERE kind = 'engine_backfill_shared' AND args->>'after' = ''`), 1)
	})
}

func TestWebhooksAreSignedAndRetried(t *testing.T) {
	storetest.Each(t, func(t *testing.T, db store.Options) {
		endpoint, secret := newReceiver(t), "whsec_"+base64.StdEncoding.EncodeToString(storetest.Key())
		w := apptest.New(t, db, apptest.Setting("GRANTD_WEBHOOK_URL", endpoint.URL), apptest.Setting("GRANTD_WEBHOOK_SECRET", secret))
		endpoint.setDown(true)
		w.Import("acme", "acme_token")
		w.Refresh("acme_token").Want(200) // no event
		w.Acme.Kill()
		w.Refresh("acme_token").Want(409)
		w.Disconnect("acme_token")
		w.Eventually("failed deliveries", func() bool { _, refused := endpoint.seen(); return refused >= 3 })
		endpoint.setDown(false)

		verifier, err := webhooks.NewWebhook(secret)
		w.Must(err)
		events := map[string]string{}
		w.Eventually("three events", func() bool {
			accepted, _ := endpoint.seen()
			for _, d := range accepted {
				w.Must(verifier.Verify([]byte(d.Body), d.Header))
				if at := gjson.Get(d.Body, "timestamp").Time(); time.Since(at) > time.Hour {
					t.Errorf("timestamp %v", at)
				}
				events[gjson.Get(d.Body, "type").Str] = gjson.Get(d.Body, "[data.org,data.name,data.status,data.last_error.code]").Raw
			}
			return len(events) >= 3
		})
		wantEqual(t, "events", events, map[string]string{
			"grant.connected":          `["north","acme_token","connected"]`,
			"grant.reconnect_required": `["north","acme_token","reconnect_required","invalid_grant"]`,
			"grant.revoked":            `["north","acme_token","revoked","invalid_grant"]`,
		})
	})
}
