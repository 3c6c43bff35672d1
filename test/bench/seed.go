package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/store"
)

const grantsPerOrg = 100

func sharedName(i int) string { return fmt.Sprintf("bench_sheets_token_%02d", i) }

func (s *site) seed(ctx context.Context) error {
	for first := 0; first < s.grants; first += grantsPerOrg {
		if err := s.seedOrg(ctx, first); err != nil {
			return err
		}
	}
	rand.Shuffle(len(s.targets), func(i, j int) { s.targets[i], s.targets[j] = s.targets[j], s.targets[i] })
	return s.tidy(ctx)
}

// seedOrg adds an org's grants in one statement, since a million would take the store many minutes.
func (s *site) seedOrg(ctx context.Context, first int) error {
	org, err := org.New(s.Store).Create(ctx, access.CommandLine, fmt.Sprint("org-", first/grantsPerOrg), "")
	if err != nil {
		return err
	}
	key, err := apikey.New(s.Store).Create(ctx, access.CommandLine, apikey.Spec{OrgID: org.ID, Name: "steps", Can: permissions})
	if err != nil {
		return err
	}
	s.orgs = append(s.orgs, org.ID)
	granted, err := json.Marshal(s.scopes)
	if err != nil {
		return err
	}
	now := time.Now()
	rows, args := []string{}, []any{org.ID, clientID, string(granted), now, now.Add(time.Hour), now.Add(50 * time.Minute)}
	for i := range grantsPerOrg {
		member := fmt.Sprintf("member%02d@example.com", i)
		t := target{org: org.ID, name: sharedName(i), key: key}
		if s.personal && i%2 == 1 {
			t.name, t.user = "bench_sheets_token", member
		}
		g := &store.Grant{ID: store.NewID()}
		s.Store.SetSecrets(g, store.Secrets{AccessToken: newToken(accessTokenSize), RefreshToken: newToken(refreshTokenSize)})
		row := ""
		for _, value := range []any{
			g.ID, s.providers[(first+i)%len(s.providers)], access.StoredName(t.name, t.user), t.user, g.AccessToken, g.RefreshToken, newToken(21), member, member,
		} {
			args = append(args, value)
			row += fmt.Sprintf(", $%d", len(args))
		}
		rows = append(rows, "($1, $2, $3, $4, $4, $4, $5, $6, 'connected', 1, 1, '{}', '{}', TRUE, '', '', 0, 0, ''"+row+")")
		s.targets = append(s.targets, t)
	}
	return s.Store.Tx(ctx, func(tx *store.Tx) error {
		_, err := tx.SQL().ExecContext(ctx, `INSERT INTO oauth_grant (
			organization_id, client_id, scopes, issued_at, connected_at, refreshed_at, access_token_expires_at, refresh_at,
			status, generation, sequence, plain_values, settings, account_verified, connected_by_id, lease_owner, lease_until, failures, revoked_by,
			id, provider, credential_name, owner, access_token, refresh_token, provider_account_id, account_label, connected_by
		) VALUES `+strings.Join(rows, ", "), args...)
		return err
	})
}
