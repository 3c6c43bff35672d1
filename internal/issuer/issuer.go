// Package issuer verifies the JWTs that an OpenID Connect issuer signs.
package issuer

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/sync/singleflight"

	"github.com/grantd/grantd/internal/problem"
)

// keysFresh is how long signing keys are used before they are read again, so that a withdrawn one stops working.
const keysFresh = 10 * time.Minute

// Claims are what a verified token says.
type Claims struct {
	Subject  string
	Audience []string
	Expiry   time.Time
}

// Of returns the issuer that a JWT claims to be from, unverified, or "" if it is not a JWT.
func Of(token string) string {
	parts := strings.SplitN(token, ".", 4)
	if len(parts) != 3 {
		return ""
	}
	var claims struct {
		Issuer string `json:"iss"`
	}
	payload, err := base64.RawURLEncoding.DecodeString(parts[1])
	if err != nil || json.Unmarshal(payload, &claims) != nil {
		return ""
	}
	return claims.Issuer
}

// Verifier checks the tokens of one issuer, which it contacts on first use.
type Verifier struct {
	url       string
	documents *documents
	discovery singleflight.Group
	keys      atomic.Pointer[signingKeys]
}

type signingKeys struct {
	*oidc.IDTokenVerifier
	readAt time.Time
}

// NewVerifier makes a Verifier for an issuer that the operator named.
func NewVerifier(url string) *Verifier { return &Verifier{url: url, documents: newDocuments()} }

// Verify checks a token's signature, issuer and times. The audience and the subject are left to the caller.
func (v *Verifier) Verify(ctx context.Context, token string) (*Claims, error) {
	keys, err := v.signingKeys(ctx)
	if err != nil {
		return nil, v.unreachable(err)
	}
	id, err := keys.Verify(ctx, token)
	if err == nil && id.Subject != "" {
		return &Claims{Subject: id.Subject, Audience: id.Audience, Expiry: id.Expiry}, nil
	}
	if _, expired := errors.AsType[*oidc.TokenExpiredError](err); expired {
		return nil, problem.New(problem.Unauthorized, "This JWT has expired. Get a new one from its issuer.")
	}
	if cause := v.documents.lastFailure(); cause != nil {
		return nil, v.unreachable(cause)
	}
	return nil, problem.New(problem.Unauthorized, "This JWT is not signed by %s, is not valid yet, or has no subject. Get a new one from that issuer.", v.url)
}

func (v *Verifier) signingKeys(ctx context.Context) (*signingKeys, error) {
	if keys := v.keys.Load(); keys != nil && time.Since(keys.readAt) < keysFresh {
		return keys, nil
	}
	_, err, _ := v.discovery.Do("", func() (any, error) {
		provider, err := oidc.NewProvider(oidc.ClientContext(context.WithoutCancel(ctx), &http.Client{Transport: v.documents}), v.url)
		if err == nil {
			v.keys.Store(&signingKeys{provider.Verifier(&oidc.Config{SkipClientIDCheck: true}), time.Now()})
		}
		return nil, err
	})
	return v.keys.Load(), err
}

func (v *Verifier) unreachable(cause error) error {
	failure := problem.New(problem.Unavailable,
		"grantd could not read the signing keys of %s. Try again shortly; if it keeps failing, the server's log has the cause.", v.url)
	failure.Cause, failure.RetryAfter = cause, readInterval
	return failure
}
