package main

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"errors"
	"fmt"
	"net/http/httptest"
	"slices"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/coreos/go-oidc/v3/oidc/oidctest"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/apikey"
	"github.com/grantd/grantd/internal/audit"
)

// callers compares fetches for a user, and by JWT, with plain ones.
func (b *bench) callers(ctx context.Context, database string) error {
	s, err := b.site(ctx, database, b.mixed())
	if err != nil {
		return err
	}
	signer, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		return err
	}
	platform := &oidctest.Server{PublicKeys: []oidctest.PublicKey{{PublicKey: signer.Public(), KeyID: "k", Algorithm: oidc.RS256}}}
	issuer := httptest.NewServer(platform)
	defer issuer.Close()
	platform.SetIssuer(issuer.URL)
	jwts := map[string]string{}
	for _, org := range s.orgs {
		spec := apikey.Spec{OrgID: org, Name: "jobs", Can: permissions, Trust: apikey.Trust{Issuer: issuer.URL, Audience: "grantd", Subject: org}}
		if _, err := apikey.New(s.Store).Create(ctx, access.CommandLine, spec); err != nil {
			return err
		}
		// The padding makes it about 1.5 KB, as a CI platform's are.
		jwts[org] = oidctest.SignIDToken(signer, "k", oidc.RS256, fmt.Sprintf(`{"iss": %q, "aud": "grantd", "sub": %q, "exp": %d, "padding": %q}`,
			issuer.URL, org, time.Now().Add(time.Hour).Unix(), strings.Repeat("x", 720)))
	}
	plain, plainErr := s.traffic("plain", s.owned(false), target.fetch)
	user, userErr := s.traffic("user", s.owned(true), target.fetch)
	jwt, jwtErr := s.traffic("JWT", s.owned(false), func(t target) request { t.key = jwts[t.org]; return t.fetch() })
	if err := errors.Join(plainErr, userErr, jwtErr); err != nil {
		return err
	}
	server, err := s.serve(ctx)
	if err != nil {
		return err
	}
	defer server.Close()
	loads, err := b.inTurn(ctx, s, turn{server, plain}, turn{server, user}, turn{server, jwt})
	if err != nil {
		return err
	}
	b.atLeast(database+": fetches for a user against plain ones", loads[1].rate()/loads[0].rate(), 0.90)
	b.atLeast(database+": fetches by JWT against plain ones", loads[2].rate()/loads[0].rate(), 0.90)
	return s.stopCounting(ctx, server, audit.Read, 0, together(loads...).requests)
}

// owned returns the personal targets, or the shared ones.
func (s *site) owned(personal bool) []target {
	return slices.DeleteFunc(slices.Clone(s.targets), func(t target) bool { return (t.user != "") != personal })
}
