package e2e

import (
	"net/http"
	"testing"
	"time"

	"github.com/grantd/grantd/test/apptest"
	"github.com/grantd/grantd/test/apptest/acme"
)

func TestChecksCannotHammerAProvider(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		w.Import("acme", "often")
		start := time.Now()
		for range 20 {
			wantEqual(t, "the account request", checkNow(w, "often").Want(200).Get("checked.account").Str, "ok")
		}
		if n := w.Acme.Calls(acme.Refresh); n < 5 || n > 5+int(time.Since(start)/(5*time.Second)) {
			t.Errorf("%d refreshes in %v", n, time.Since(start))
		}
		w.Acme.Break(acme.Refresh, 400, "invalid_grant")
		w.Refresh("often").WantProblem(409, "reconnect_required")
		w.Acme.Mend()
		checkNow(w, "often").Want(200)

		w.Import("acme", "throttled")
		w.Acme.Set(func(b *acme.Behaviour) {
			b.Before = func(op string, w http.ResponseWriter, _ *http.Request) bool {
				if op == acme.Refresh {
					w.Header().Set("Retry-After", "600")
					acme.Fail(w, 429, "slow_down")
				}
				return op == acme.Refresh
			}
		})
		wantEqual(t, "the first check", checkNow(w, "throttled").Want(200).Get("checked.refresh").Str, "slow_down")
		wantEqual(t, "the next", checkNow(w, "throttled").Want(200).Get("[checked.refresh,last_error.code]").Raw, `["skipped","slow_down"]`)
	})
}
