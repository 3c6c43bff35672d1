package store_test

import (
	"database/sql"
	"flag"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/storetest"
)

var planRows = flag.Int("plan-rows", 10_000, "how many grants and audit events TestPlans makes")

var tableScan = regexp.MustCompile(`(Seq Scan on|SCAN) (oauth_grant|audit_event|audit_block)`)

// TestPlans explains the queries that the store really sends. With -v it prints
// each plan, and how long the call takes.
func TestPlans(t *testing.T) {
	storetest.Each(t, func(t *testing.T, o store.Options) {
		ctx, s, db := t.Context(), storetest.Open(t, o), storetest.SQL(t, o)
		explain := "EXPLAIN QUERY PLAN "
		fillTables(t, db)
		fillBlocks(t, s, db)
		if o.DatabaseURL != "" { // nothing ever analyzes SQLite's tables
			explain = "EXPLAIN (COSTS OFF) "
			_, err := db.ExecContext(ctx, "ANALYZE oauth_grant, audit_event, audit_block")
			must(t, err)
		}
		queries := map[string][]any{}
		must(t, s.WatchQueries(func(query string, args []any) { queries[query] = args }))

		events := func(f store.AuditFilter) func() (int, error) {
			f.Limit = 50
			return func() (int, error) { return count(s.AuditEvents(ctx, "org-7", f)) }
		}
		for _, c := range []struct {
			name, index string
			call        func() (rows int, err error)
		}{
			{"fetch", "oauth_grant_live_name", func() (int, error) { _, err := s.LiveGrant(ctx, "org-7", "name-3"); return 1, err }},
			{"engine push", "oauth_grant_history", func() (int, error) { _, err := s.LastGrant(ctx, "org-7", "name-3"); return 1, err }},
			{"siblings", "oauth_grant_account", func() (int, error) { return count(s.Siblings(ctx, "account-7")) }},
			{"due providers", "oauth_grant_due", func() (int, error) { return count(s.DueProviders(ctx)) }},
			{"due grants", "oauth_grant_due", func() (int, error) { // the claim has run out at once, so that it can be repeated
				return count(s.ClaimDue(ctx, "provider-3", []string{"org-1"}, *planRows/1000, time.Now().Add(-time.Hour)))
			}},
			{"audit page", "audit_event_pkey|PRIMARY KEY", events(store.AuditFilter{Before: store.NewID()})},
			{"audit by type", "audit_event_notable", events(store.AuditFilter{Type: "grant.connected"})},
			{"audit by credential", "audit_event_credential", events(store.AuditFilter{Credential: "name-3"})},
			{"usage", "audit_event_credential", func() (int, error) {
				return count(s.CredentialCounts(ctx, "org-7", "name-3", []string{"credential.read", "credential.used"}, time.Now().AddDate(0, 0, -7)))
			}},
			{"last uses", "audit_block_unpacked", func() (int, error) {
				last, err := s.LastUses(ctx, "org-7", []string{"name-3", "name-30-unused"})
				return len(last), err
			}},
		} {
			var took []time.Duration
			clear(queries)
			for range 11 {
				start := time.Now()
				if rows, err := c.call(); err != nil || rows == 0 {
					t.Fatalf("%s found %d rows: %v", c.name, rows, err)
				}
				took = append(took, time.Since(start))
			}
			slices.Sort(took)
			var plan string
			for query, args := range queries {
				plan += planOf(t, db, explain+query, args) + "\n"
			}
			t.Logf("%s, %v:\n%s", c.name, took[len(took)/2].Round(10*time.Microsecond), plan)
			if tableScan.MatchString(plan) || !regexp.MustCompile(c.index).MatchString(plan) {
				t.Errorf("%s must use %s and scan no table: %v", c.name, c.index, queries)
			}
		}
	})
}

func count[T any](rows []T, err error) (int, error) { return len(rows), err }

// fillTables spreads grants over 100 names an org and 10 providers, with a tenth
// of them due. Audit events crowd into 10 orgs, and one in 101 is not routine.
func fillTables(t *testing.T, db *sql.DB) {
	const past, future = "'2001-01-01 00:00:00+00:00'", "'2101-01-01 00:00:00+00:00'"
	numbers := func(n int) string {
		return "WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < " + strconv.Itoa(n) + ") "
	}
	grants := func(refreshAt, where string) string {
		return numbers(*planRows) + `INSERT INTO oauth_grant (id, organization_id, provider, credential_name, provider_account_id, refresh_at,
			access_token_expires_at, issued_at, connected_at, status, generation, sequence, client_id, plain_values, scopes, settings,
			account_label, account_verified, connected_by, connected_by_id, lease_owner, lease_until, failures, revoked_by)
			SELECT 'grant-' || i, 'org-' || (i / 100), 'provider-' || (i % 10), 'name-' || (i % 100), 'account-' || (i / 3), ` + refreshAt + `,
			` + future + `, ` + past + `, ` + past + `, 'connected', 1, 1, '', '{}', '[]', '{}', '', true, '', '', '', 0, 0, '' FROM n WHERE ` + where
	}
	for _, statement := range []string{
		numbers(*planRows/100) + "INSERT INTO organization (id, slug, name, created_at) SELECT 'org-' || i, 'org-' || i, '', " + past + " FROM n",
		grants(past, "i / 10 % 10 = 0"),
		grants(future, "i / 10 % 10 > 0"),
		numbers(*planRows) + `INSERT INTO audit_event (organization_id, id, type, credential, routine, actor, actor_id, detail, count)
			SELECT 'org-' || (i % 10), '00000000000000000' || (100000000 + i), CASE WHEN i % 101 = 0 THEN 'grant.connected' ELSE 'credential.read' END,
			'name-' || (i / 10 % 100), i % 101 > 0, 'steps', '', '', 1 FROM n`,
	} {
		_, err := db.ExecContext(t.Context(), statement)
		must(t, err)
	}
}

// fillBlocks counts a read of each of an org's 100 names in each hour of the last 30 days, for up to 100 orgs.
func fillBlocks(t *testing.T, s *store.Store, db *sql.DB) {
	for hour := range min(*planRows/100, 30*24) {
		var counts []store.Count
		for i := range max(1000, *planRows/100) {
			counts = append(counts, store.Count{
				OrgID: "org-" + strconv.Itoa(i/100), Type: "credential.read", Credential: "name-" + strconv.Itoa(i%100),
				At: time.Now().Add(-time.Duration(hour) * time.Hour).Truncate(time.Minute).UnixMilli(), Times: 1,
			})
		}
		must(t, s.AddCounts(t.Context(), counts))
	}
	_, err := db.ExecContext(t.Context(), "UPDATE audit_block SET packed = TRUE WHERE last_at < "+strconv.FormatInt(time.Now().Add(-2*time.Hour).UnixMilli(), 10))
	must(t, err)
}

// planOf returns the last column of an EXPLAIN, which is the text on both databases.
func planOf(t *testing.T, db *sql.DB, query string, args []any) string {
	rows, err := db.QueryContext(t.Context(), query, args...)
	must(t, err)
	defer rows.Close()
	columns, err := rows.Columns()
	must(t, err)
	var lines []string
	for rows.Next() {
		var line string
		must(t, rows.Scan(slices.Repeat([]any{&line}, len(columns))...))
		lines = append(lines, line)
	}
	must(t, rows.Err())
	return strings.Join(lines, "\n")
}
