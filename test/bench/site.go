package main

import (
	"context"
	"database/sql"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/test/rig"
)

const (
	grantsPerOrg = 100
	providerID   = "bench-sheets"
	clientID     = "bench-app"
)

// site is a seeded installation.
type site struct {
	*rig.Site
	name, database string
	sql            *sql.DB
	manifest       string
	targets        []target // shuffled
	targetFile     string   // the same, for wrk
}

// target is a credential, and the key of its org.
type target struct{ name, key string }

// site returns the installation with so many grants, seeding it the first time.
func (b *bench) site(ctx context.Context, database string, grants int) (s *site, err error) {
	name := fmt.Sprintf("%s, %d grants", database, grants)
	if s := b.sites[name]; s != nil {
		return s, nil
	}
	s = &site{name: name, database: database, manifest: b.provider.manifest}
	url := ""
	if database == postgres {
		url = fmt.Sprintf("%s&search_path=grants_%d", b.postgres.URL, grants)
		if s.sql, err = sql.Open("pgx", url); err != nil {
			return nil, err
		}
		if _, err := s.sql.ExecContext(ctx, fmt.Sprint("CREATE SCHEMA grants_", grants)); err != nil {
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
	s.Env = append(s.Env, "BENCH_SHEETS_CLIENT_ID="+clientID, "BENCH_SHEETS_CLIENT_SECRET=bench-secret")
	return s, s.seed(ctx, grants)
}

func (b *bench) closeSites() {
	for _, s := range b.sites {
		_, _ = s.Store.Close(), s.sql.Close()
	}
}

func (s *site) seed(ctx context.Context, grants int) error {
	for i := range grants / grantsPerOrg {
		if err := s.seedOrg(ctx, fmt.Sprint("org-", i)); err != nil {
			return err
		}
	}
	rand.Shuffle(len(s.targets), func(i, j int) { s.targets[i], s.targets[j] = s.targets[j], s.targets[i] })
	var lines strings.Builder
	for _, t := range s.targets {
		fmt.Fprintln(&lines, t.name, t.key)
	}
	s.targetFile = filepath.Join(s.Dir, "targets")
	if err := os.WriteFile(s.targetFile, []byte(lines.String()), 0o600); err != nil {
		return err
	}
	// Grants are not connected all in one minute, so the feed would have dropped these.
	if _, err := s.sql.ExecContext(ctx, "DELETE FROM cache_change"); err != nil {
		return err
	}
	return s.tidy(ctx)
}

func (s *site) seedOrg(ctx context.Context, slug string) error {
	org, err := org.New(s.Store).Create(ctx, access.CommandLine, slug, "")
	if err != nil {
		return err
	}
	key, err := apikey.New(s.Store).Create(ctx, access.CommandLine, apikey.Spec{OrgID: org.ID, Name: "steps"})
	if err != nil {
		return err
	}
	return s.Store.Tx(ctx, func(tx *store.Tx) error {
		for i := range grantsPerOrg {
			now, member := time.Now(), fmt.Sprintf("member%02d@example.com", i)
			g := &store.Grant{
				ID: store.NewID(), OrganizationID: org.ID, Provider: providerID, CredentialName: fmt.Sprintf("bench_sheets_token_%02d", i),
				Status: store.Connected, Generation: 1, Sequence: 1, ClientID: clientID, Scopes: scopes,
				IssuedAt: now, AccessTokenExpiresAt: new(now.Add(time.Hour)), RefreshedAt: &now, RefreshAt: new(now.Add(50 * time.Minute)),
				ProviderAccountID: newToken(21), AccountLabel: member, AccountVerified: true, ConnectedBy: member, ConnectedAt: now,
			}
			tx.SetSecrets(g, store.Secrets{AccessToken: newToken(accessTokenSize), RefreshToken: newToken(refreshTokenSize)})
			if err := tx.CreateGrant(ctx, g); err != nil {
				return err
			}
			s.targets = append(s.targets, target{g.CredentialName, key})
		}
		return nil
	})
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
	return s.Serve(ctx, "grantd", map[string]string{providerID: s.manifest})
}

// number runs a query that yields one.
func (s *site) number(ctx context.Context, query string) (n int, err error) {
	err = s.sql.QueryRowContext(ctx, query).Scan(&n)
	return n, err
}
