package e2e

import (
	"strconv"
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func metricsKey(w *apptest.World) string {
	return w.AddKey(apikey.Spec{Name: store.NewID(), Can: []access.Permission{access.Metrics}})
}

// metric returns one series' value, or -1 if it is absent.
func metric(r *apptest.Replica, key, series string) float64 {
	for line := range strings.Lines(r.As(key, "GET", "/metrics", nil).Want(200).Body) {
		if text, ok := strings.CutPrefix(line, series+" "); ok {
			value, _ := strconv.ParseFloat(strings.TrimSpace(text), 64)
			return value
		}
	}
	return -1
}

func TestMetricsTellOfGrantsRefreshesFetchesAndQueues(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for _, name := range []string{"well", "dead", "gone"} {
			w.Import("acme", name)
		}
		awaitJobs(w, "account_lookup")
		w.Refresh("well").Want(200)
		w.Acme.Kill()
		w.Refresh("dead").Want(409)
		w.Acme.Break(acme.Revoke, 503, "temporarily_unavailable")
		w.Disconnect("gone")
		w.Token("well")
		w.Fetch("gone").Want(404)

		key := metricsKey(w)
		for series, want := range map[string]float64{
			`grantd_grants{provider="acme",status="connected"}`:          1,
			`grantd_grants{provider="acme",status="reconnect_required"}`: 1,
			`grantd_grants{provider="acme",status="revoked"}`:            1,
			`grantd_refreshes_total{outcome="ok",provider="acme"}`:       1,
			`grantd_refreshes_total{outcome="dead",provider="acme"}`:     1,
			`grantd_refresh_duration_seconds_count{provider="acme"}`:     2,
			`grantd_fetches_total{outcome="database"}`:                   1,
			`grantd_fetches_total{outcome="not_connected"}`:              1,
		} {
			wantEqual(t, series, metric(w.Replica, key, series), want)
		}
		w.Eventually("the stuck revocation shows as queue age", func() bool {
			age := metric(w.Replica, key, `grantd_queue_age_seconds{queue="provider_acme"}`)
			return age > 0.2 && age < 120
		})
		w.API("GET", "/metrics", nil).WantProblem(403, "forbidden")
	})
}
