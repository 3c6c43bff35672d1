package main

import (
	"context"
	"database/sql"
	"fmt"
	"path/filepath"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/rig"
)

const clientID = "bench-app"

var permissions = []access.Permission{access.Read, access.Use, access.Personal}

// layout is what an installation holds.
type layout struct {
	label     string
	grants    int
	providers []string // the grants are spread over them
	manifest  string   // of each
	scopes    []string
	personal  bool // every other grant is
}

// plain is so many grants, like Google's for a spreadsheet.
func (b *bench) plain(grants int) layout {
	return layout{label: fmt.Sprint(grants, " grants"), grants: grants, providers: []string{"bench-sheets"}, manifest: b.provider.sheets(), scopes: sheetsScopes}
}

// mixed has shared and personal grants, whose API answers.
func (b *bench) mixed() layout {
	return layout{"mixed", b.grants / 5, []string{"bench-calendar"}, b.provider.calendar(), calendarScopes, true}
}

// site is a seeded installation.
type site struct {
	*rig.Site
	layout
	name, database string
	sql            *sql.DB
	orgs           []string
	targets        []target // shuffled
}

// site returns the installation with a layout, seeding it the first time.
func (b *bench) site(ctx context.Context, database string, l layout) (s *site, err error) {
	name := database + ", " + l.label
	if s := b.sites[name]; s != nil {
		return s, nil
	}
	s = &site{layout: l, name: name, database: database}
	url := ""
	if database == postgres {
		schema := fmt.Sprint("site_", len(b.sites))
		url = b.postgres.URL + "&search_path=" + schema
		if s.sql, err = sql.Open("pgx", url); err != nil {
			return nil, err
		}
		if _, err := s.sql.ExecContext(ctx, "CREATE SCHEMA "+schema); err != nil {
			return nil, err
		}
	}
	if s.Site, err = rig.NewSite(ctx, b.binary, b.dir, url); err != nil {
		return nil, err
	}
	if database == sqlite {
		if s.sql, err = sql.Open("sqlite", filepath.Join(s.Dir, store.DatabaseFile)+"?_pragma=busy_timeout(10000)"); err != nil {
			return nil, err
		}
	}
	b.sites[name] = s
	s.Env = append(s.Env, "BENCH_CLIENT_ID="+clientID, "BENCH_CLIENT_SECRET=bench-secret")
	return s, s.seed(ctx)
}

func (b *bench) closeSites() {
	for _, s := range b.sites {
		_, _ = s.Store.Close(), s.sql.Close()
	}
}

// tidy does PostgreSQL's housekeeping now, so that it falls in nobody's round.
func (s *site) tidy(ctx context.Context) error {
	if s.database != postgres {
		return nil
	}
	if _, err := s.sql.ExecContext(ctx, "VACUUM ANALYZE"); err != nil {
		return err
	}
	_, err := s.sql.ExecContext(ctx, "CHECKPOINT")
	return err
}

func (s *site) serve(ctx context.Context) (*rig.Process, error) {
	manifests := map[string]string{}
	for _, id := range s.providers {
		manifests[id] = s.manifest
	}
	return s.Serve(ctx, "grantd", manifests)
}

// number runs a query that yields one.
func (s *site) number(ctx context.Context, query string) (n int, err error) {
	err = s.sql.QueryRowContext(ctx, query).Scan(&n)
	return n, err
}

// counted adds up the audit trail's counts of one type.
func (s *site) counted(ctx context.Context, eventType string) (total int, err error) {
	for _, org := range s.orgs {
		events, err := s.Store.AuditEvents(ctx, org, store.AuditFilter{Type: eventType, Everyone: true, Limit: 1 << 20})
		if err != nil {
			return 0, err
		}
		for _, e := range events {
			total += int(e.Count)
		}
	}
	return total, nil
}

// stopCounting stops a server, and fails unless the audit trail has counted all that it answered.
func (s *site) stopCounting(ctx context.Context, server *rig.Process, eventType string, before, answered int) error {
	if err := server.Stop(); err != nil {
		return err
	}
	total, err := s.counted(ctx, eventType)
	if err == nil && total-before < answered {
		err = fmt.Errorf("%d requests were answered, but the audit trail counts %d", answered, total-before)
	}
	return err
}
