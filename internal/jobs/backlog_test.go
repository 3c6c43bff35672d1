package jobs

import (
	"fmt"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/store"
)

func TestA429SlowsItsOrgAndManySlowTheProvider(t *testing.T) {
	now := time.Now()
	for name, c := range map[string]struct {
		refusedOrg      func(i int) string
		refused, others int // refreshes started, of 100 each
	}{
		"one org":   {func(int) string { return "north" }, providerWorkers, 100},
		"every org": {func(i int) string { return fmt.Sprint("org", i) }, providerWorkers, 0},
	} {
		b := newBacklog()
		for i := range 200 {
			v := store.GrantVersion{OrgID: "south", GrantID: fmt.Sprint(i)}
			if i < 100 {
				v.OrgID = c.refusedOrg(i)
			}
			b.add([]store.GrantVersion{v}, now.Add(time.Minute))
		}
		work := func(refusing bool) (refused, others int) {
			for b.hasFreeWorker() {
				v, ok := b.start()
				switch {
				case !ok:
					return refused, others
				case refusing && v.OrgID != "south":
					refused++
					b.finish(v, now.Add(time.Second))
				default:
					others++
					b.finish(v, time.Time{})
				}
			}
			return refused, others
		}
		if refused, others := work(true); refused != c.refused || others != c.others {
			t.Errorf("%s: %d refused and %d others, want %d and %d", name, refused, others, c.refused, c.others)
		}
		b.expire(now.Add(2 * time.Second))
		if _, rest := work(false); rest != 200-c.refused-c.others || !b.empty() {
			t.Errorf("%s: %d more after the pause, and %d left", name, rest, len(b.waiting))
		}
	}
}
