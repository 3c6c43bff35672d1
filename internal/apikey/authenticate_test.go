package apikey

import (
	"crypto/rand"
	"crypto/rsa"
	"fmt"
	"log/slog"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/coreos/go-oidc/v3/oidc/oidctest"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/store"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func BenchmarkAuthenticate(b *testing.B) {
	ctx := b.Context()
	db := must(store.Open(ctx, store.Options{DataDir: b.TempDir()}))
	b.Cleanup(func() { _ = db.Close() })
	log := slog.New(slog.DiscardHandler)
	auth, keys := NewAuthenticator(db, audit.New(db, log)), New(db)
	go db.Feed.Run(ctx)

	signer := must(rsa.GenerateKey(rand.Reader, 2048))
	ci := &oidctest.Server{PublicKeys: []oidctest.PublicKey{{PublicKey: signer.Public(), KeyID: "k", Algorithm: oidc.RS256}}}
	server := httptest.NewServer(ci)
	b.Cleanup(server.Close)
	ci.SetIssuer(server.URL)
	must(keys.Create(ctx, access.CommandLine, Spec{Name: "jwt", Trust: Trust{Issuer: server.URL, Audience: "grantd", Subject: "job"}}))
	// The padding makes it about 1.5 KB, as a CI platform's are.
	jwt := oidctest.SignIDToken(signer, "k", oidc.RS256, fmt.Sprintf(`{"iss": %q, "aud": "grantd", "sub": "job", "exp": %d, "padding": %q}`,
		server.URL, time.Now().Add(time.Hour).Unix(), strings.Repeat("x", 750)))

	for _, c := range []struct{ name, secret string }{
		{"key", must(keys.Create(ctx, access.CommandLine, Spec{Name: "key"}))},
		{"key with a rate", must(keys.Create(ctx, access.CommandLine, Spec{Name: "rate", Rate: "1000000000/s"}))},
		{"JWT", jwt},
		{"JWT, uncached", jwt},
	} {
		b.Run(c.name, func(b *testing.B) {
			for secret := []byte(c.secret); b.Loop(); {
				if strings.HasSuffix(c.name, "uncached") {
					auth.jwts.DropAll()
				}
				must(auth.Authenticate(ctx, secret, ""))
			}
		})
	}
}

func TestWhichSubjectsAreWarnedOf(t *testing.T) {
	for subject, want := range map[string]bool{
		"*": true, "repo*": true, "repo:*": true, "repo:acme*": true, "*:ref:refs/heads/main": true,
		"repo:acme/*": false, "repo:acme/site:*": false, "system:serviceaccount:jobs:*": false, "job": false,
	} {
		if warnings := (Reviewer{}).Warnings(Spec{Trust: Trust{Subject: subject}}); (len(warnings) > 0) != want {
			t.Errorf("%s: %q", subject, warnings)
		}
	}
}
