package store_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"path"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

const readEvent, usedEvent = "credential.read", "credential.used"

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// TestTheTrailReadsTheSameHoweverItIsStored holds every way of reading against
// a plain list, before and after the events are packed.
func TestTheTrailReadsTheSameHoweverItIsStored(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		ctx, s, r := t.Context(), storetest.Open(t, o), rand.New(rand.NewPCG(20, 1))
		now := time.Now().Truncate(time.Minute)
		names := []string{"a", "a_1", "a_10", "a@zoë@example.com", "a@zoé@example.com", "b", "b@u%1", ""}
		for i := range 12 {
			names = append(names, fmt.Sprint("name_", i))
		}
		actors := []access.Actor{{ID: "1", Name: "steps"}, {ID: "2", Name: "steps"}, {ID: "3", Name: "ci (job)"}}
		totals := map[store.Count]int64{}
		for range 20 {
			var counts []store.Count
			for range 250 {
				c := store.Count{
					OrgID: pick(r, "org", "org", "org", "other"), Type: pick(r, readEvent, readEvent, readEvent, readEvent, usedEvent, "access.refused"),
					Credential: pick(r, names...), Source: store.Source{Actor: pick(r, actors...)},
					At: now.Add(-time.Duration(pick(r, r.IntN(3), r.IntN(60), r.IntN(60), r.IntN(3000))) * time.Minute).UnixMilli(),
				}
				times := pick[int64](r, 1, 2, 300, 1<<40)
				if c.OrgID == "org" {
					totals[c] += times
				}
				c.Times = times
				counts = append(counts, c)
			}
			must(t, s.AddCounts(ctx, counts))
			must(t, s.Tx(ctx, func(tx *store.Tx) error {
				return tx.Audit(ctx, store.Event{OrgID: "org", Type: pick(r, "grant.refreshed", "grant.connected"), Actor: access.System, Credential: pick(r, names...), Detail: pick(r, "", "é")})
			}))
		}
		whole, err := s.AuditEvents(ctx, "org", store.AuditFilter{Everyone: true, Limit: 10_000})
		must(t, err)
		if len(whole) != len(totals)+20 || !slices.IsSortedFunc(whole, func(a, b store.AuditEvent) int { return cmp.Compare(b.ID, a.ID) }) {
			t.Fatalf("got %d events, want %d, newest first", len(whole), len(totals)+20)
		}
		for _, e := range whole {
			c := store.Count{OrgID: "org", Type: e.Type, Credential: e.Credential, Source: store.Source{Actor: access.Actor{ID: e.ActorID, Name: e.Actor}}, At: e.At().UnixMilli()}
			if want := cmp.Or(totals[c], 1); e.Count != want {
				t.Fatalf("%+v: want a count of %d", e, want)
			}
		}

		for _, packedUpTo := range []time.Time{{}, now.Add(-30 * time.Minute), now.Add(time.Hour)} {
			if !packedUpTo.IsZero() {
				must(t, s.PackRoutine(ctx, "org", packedUpTo))
			}
			for range 60 {
				someTime := whole[r.IntN(len(whole))].At()
				f := store.AuditFilter{
					Type: pick(r, "", "", readEvent, "grant.refreshed", "access.refused"), Actor: pick(r, "", "", "steps", "nobody"), Credential: pick(r, "", "", pick(r, names...)),
					Since: pick(r, time.Time{}, time.Time{}, someTime.Add(-time.Hour), someTime), Until: pick(r, time.Time{}, time.Time{}, someTime, someTime.Add(time.Millisecond)),
					Patterns: pick(r, nil, nil, []string{"a_*", "name_?"}), Suffix: pick(r, "", "", "", "@u%1"), Everyone: r.IntN(2) == 0,
					Before: pick(r, "", pick(r, whole...).ID), Limit: pick(r, 1, 7, 200),
				}
				want := slices.DeleteFunc(slices.Clone(whole), func(e store.AuditEvent) bool { return !fits(e, f) })
				got, err := s.AuditEvents(ctx, "org", f)
				if want = want[:min(len(want), f.Limit)]; err != nil || !slices.Equal(got, want) {
					t.Fatalf("%+v gives %d events, want %d: %v", f, len(got), len(want), err)
				}
			}
			wantUses(t, s, whole, append(names[:6:6], "never"), now.Add(-90*time.Minute))
		}

		var unpacked int
		must(t, storetest.SQL(t, o).QueryRowContext(ctx, `SELECT (SELECT count(*) FROM audit_event WHERE organization_id = 'org' AND routine) +
			(SELECT count(*) FROM audit_block WHERE organization_id = 'org' AND NOT packed)`).Scan(&unpacked))
		must(t, s.PruneRoutine(ctx, "org", now.Truncate(time.Hour).Add(-time.Hour)))
		left, err := s.AuditEvents(ctx, "org", store.AuditFilter{Everyone: true, Limit: 10_000})
		want := slices.DeleteFunc(whole, func(e store.AuditEvent) bool { return e.At().Before(now.Truncate(time.Hour).Add(-time.Hour)) })
		if err != nil || unpacked > 0 || !slices.Equal(left, want) {
			t.Errorf("%d rows were not packed, and pruning left %d events, want %d: %v", unpacked, len(left), len(want), err)
		}
		wantUses(t, s, left, names[:7], now.Add(-time.Hour))
		must(t, s.PruneRoutine(ctx, "org", now.Add(time.Hour)))
		wantUses(t, s, nil, names[:7], now.Add(-time.Hour))
	})
}

func fits(e store.AuditEvent, f store.AuditFilter) bool {
	matches := func(glob string) bool { ok, _ := path.Match(glob, e.Credential); return ok }
	return cmp.Or(f.Type, e.Type) == e.Type && cmp.Or(f.Actor, e.Actor) == e.Actor && cmp.Or(f.Credential, e.Credential) == e.Credential &&
		!e.At().Before(f.Since) && (f.Until.IsZero() || e.At().Before(f.Until)) && (f.Before == "" || e.ID < f.Before) &&
		(f.Patterns == nil || slices.ContainsFunc(f.Patterns, matches)) && strings.HasSuffix(e.Credential, f.Suffix) &&
		(f.Everyone || f.Suffix != "" || !strings.Contains(e.Credential, "@"))
}

func wantUses(t *testing.T, s *store.Store, whole []store.AuditEvent, names []string, since time.Time) {
	t.Helper()
	types, wantLast := []string{readEvent, usedEvent}, map[string]int64{}
	for _, name := range names {
		var missing int64
		wantLast[name] = 0
		for _, e := range whole {
			if e.Credential == name && slices.Contains(types, e.Type) {
				if wantLast[name] = max(wantLast[name], e.At().UnixMilli()); !e.At().Before(since) {
					missing += e.Count
				}
			}
		}
		counts, err := s.CredentialCounts(t.Context(), "org", name, types, since)
		for _, c := range counts {
			missing -= c.Times
		}
		if err != nil || missing != 0 {
			t.Errorf("the uses of %s are off by %d: %v", name, missing, err)
		}
	}
	if last, err := s.LastUses(t.Context(), "org", names); err != nil || !reflect.DeepEqual(last, wantLast) {
		t.Errorf("the last uses are %v, want %v: %v", last, wantLast, err)
	}
}

func TestADamagedBlockIsAnErrorAndIsKept(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		ctx, s, db := t.Context(), storetest.Open(t, o), storetest.SQL(t, o)
		must(t, s.AddCounts(ctx, []store.Count{{OrgID: "org", Type: readEvent, Credential: "name", At: 60_000, Times: 1}}))
		for range 10 {
			_, err := db.ExecContext(ctx, "UPDATE audit_block SET events = substr(events, 1, length(events) - 1)")
			must(t, err)
			if _, err = s.AuditEvents(ctx, "org", store.AuditFilter{Limit: 1}); err == nil || s.PackRoutine(ctx, "org", time.Now()) == nil {
				t.Fatal("a block that was cut short was read")
			}
		}
	})
}

func TestASnapshotIsOneStateAndEndsIfAbandoned(t *testing.T) {
	t.Parallel()
	s := storetest.Open(t, storetest.PostgreSQL(t))
	for name, want := range map[string]string{"transaction_isolation": "repeatable read", "transaction_read_only": "on", "idle_in_transaction_session_timeout": "20s"} {
		if got, err := s.SnapshotSetting(t.Context(), name); err != nil || got != want {
			t.Errorf("%s is %q, want %q: %v", name, got, want, err)
		}
	}
}
