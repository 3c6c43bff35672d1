package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/store"
)

// scale reports on ten times the usual grants. It has no targets.
func (b *bench) scale(ctx context.Context, database string) error {
	if database != postgres {
		return nil
	}
	s, err := b.site(ctx, database, b.plain(10*b.grants))
	if err != nil {
		return err
	}
	all, err := s.traffic("all", s.targets, target.fetch)
	if err != nil {
		return err
	}
	grants, err := s.number(ctx, "SELECT pg_total_relation_size('oauth_grant')")
	if err != nil {
		return err
	}
	fmt.Printf("\n%-32s %d MiB of grants\n", s.name, grants>>20)
	defer func(env []string) { s.Env = env }(s.Env)
	if err := b.scaleRound(ctx, s, all, "the default cache", false); err != nil {
		return err
	}
	s.Env = append(s.Env, fmt.Sprint("GRANTD_CACHE_MB=", s.grants/600))
	return b.scaleRound(ctx, s, all, "a cache for them all", true)
}

func (b *bench) scaleRound(ctx context.Context, s *site, all traffic, cache string, fill bool) error {
	server, err := s.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	if fill {
		if err := s.reportGrowth(ctx, func() (int, error) {
			_, reads, err := s.sendEach(ctx, server, all)
			time.Sleep(time.Until(time.Now().Truncate(time.Minute).Add(70 * time.Second))) // for the last minute's counts
			return reads, err
		}); err != nil {
			return err
		}
	}
	random, err := s.wrk(ctx, server, all, b.round)
	peak, peakErr := resident(server, "VmHWM")
	fmt.Printf("%-32s %v, peak %.0f MiB, start-up %.2f s\n", cache, random, peak, server.StartUp.Seconds())
	return errors.Join(err, peakErr, server.Stop())
}

// reportGrowth takes one read of each grant for an hour's worth, and then does the same for refreshes.
func (s *site) reportGrowth(ctx context.Context, readEach func() (int, error)) error {
	for _, hour := range []struct {
		event string
		cause func() (int, error)
	}{{audit.Read, readEach}, {grant.EventRefreshed, func() (int, error) { return s.recordRefreshes(ctx) }}} {
		if _, err := s.sql.ExecContext(ctx, "TRUNCATE audit_event, audit_block"); err != nil {
			return err
		}
		events, err := hour.cause()
		for i := 0; err == nil && i < len(s.orgs); i++ {
			err = s.Store.PackRoutine(ctx, s.orgs[i], time.Now().Add(time.Hour))
		}
		if err != nil {
			return err
		}
		// The next hour's rows take the place of those that packing has deleted.
		_, err = s.sql.ExecContext(ctx, "VACUUM FULL audit_block")
		size, sizeErr := s.number(ctx, "SELECT pg_total_relation_size('audit_block')")
		rows, rowsErr := s.number(ctx, "SELECT count(*) FROM audit_block")
		if err := errors.Join(err, sizeErr, rowsErr); err != nil {
			return err
		}
		fmt.Printf("%-32s %d events in %d rows; one for each grant and hour is %d MiB a day\n", hour.event, events, rows, size*s.grants/events*24>>20)
	}
	return nil
}

// recordRefreshes audits a refresh of each grant in a tenth of the orgs.
func (s *site) recordRefreshes(ctx context.Context) (events int, err error) {
	for _, org := range s.orgs[:len(s.orgs)/10] {
		if err := s.Store.SharedTx(ctx, org, func(tx *store.Tx) (err error) {
			for i := 0; i < grantsPerOrg && err == nil; i++ {
				err = tx.Audit(ctx, store.Event{OrgID: org, Type: grant.EventRefreshed, Actor: access.System, Credential: sharedName(i)})
			}
			return err
		}); err != nil {
			return 0, err
		}
		events += grantsPerOrg
	}
	return events, nil
}
