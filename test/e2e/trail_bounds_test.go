package e2e

import (
	"fmt"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/apptest"
)

func TestANarrowKeyReadsOnlyItsOwnTrail(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		for _, name := range []string{"u_1", "ux1", "u_2", "u_7", "u_8", "u_9", "payroll"} {
			w.Import("acme", name)
		}
		key := w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "u", Can: access.List, Allow: []string{"u_[1-2]"}})
		for _, name := range w.As(key, "GET", "/v1/audit", nil).Want(200).Get("events.#.credential").Array() {
			if name.Str != "u_1" && name.Str != "u_2" {
				t.Errorf("it sees an event about %q", name.Str)
			}
		}
		wantEqual(t, "a full page, and no hint of more", w.As(key, "GET", "/v1/audit?type=grant.connected&limit=2", nil).Get("[events.#.credential,next_page_token]").Raw, `[["u_2","u_1"],""]`)
		wantEqual(t, "other keys", w.As(key, "GET", "/v1/audit?type=key.created&limit=1", nil).Get("[events,next_page_token]").Raw, `[[],""]`)
	})
}

func TestCallersCannotGrowRowsWithoutBound(t *testing.T) {
	apptest.Each(t, func(t *testing.T, w *apptest.World) {
		narrow := w.AddKey(apikey.Spec{OrgID: w.OrgID(apptest.Org), Name: "narrow", Allow: []string{"own_*"}})
		for i := range 50 {
			w.As(narrow, "GET", fmt.Sprint("/v1/credentials/own_", i), nil).WantProblem(404, "not_connected")
			w.As(narrow, "GET", fmt.Sprint("/v1/credentials/other_", i), nil).WantProblem(403, "forbidden")
		}
		wantEqual(t, "refusals counted", sumOfCounts(w, "type=access.refused"), 100)
		wantEqual(t, "the first name, which is kept", sumOfCounts(w, "credential=own_0"), 1)
		if rows := w.Count("audit_event WHERE type = 'access.refused'"); rows > 24 { // 12 for each minute
			t.Errorf("100 refusals took %d rows", rows)
		}

		var user string
		w.Must(w.SQL().QueryRowContext(t.Context(), "SELECT id FROM user_account").Scan(&user))
		w.Must(w.App.Store.Tx(t.Context(), func(tx *store.Tx) (err error) {
			for i := 0; i < 105 && err == nil; i++ {
				err = tx.CreateSignIn(t.Context(), store.Hash(fmt.Sprint(i)), user, time.Now().Add(time.Hour))
			}
			return err
		}))
		wantEqual(t, "one person's sign-ins", w.Count("sign_in"), 100)

		w.Must(w.App.Store.AddCounts(t.Context(), []store.Count{{At: 60_000, Type: "access.refused", Times: 1}}))
		w.Restart()
		w.Eventually("old refusals that belong to no org are pruned", func() bool {
			return w.Count("audit_event WHERE organization_id = '' AND type = 'access.refused'") == 0
		})
	})
}
