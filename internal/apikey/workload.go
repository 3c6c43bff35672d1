package apikey

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/issuer"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
)

// recheckJWT bounds how long a JWT that lasts for months outlives its signing key.
const recheckJWT = 5 * time.Minute

// loadWorkload finds the key that trusts a JWT. Only an issuer that a key names is contacted.
func (a *Authenticator) loadWorkload(ctx context.Context, jwt, orgSlug string) (*cachedKey, error) {
	from := issuer.Of(jwt)
	if from == "" {
		return nil, errNotAKey
	}
	var keys []Key
	var err error
	if issuer.CheckURL(from) == nil {
		if keys, err = a.store.KeysByIssuer(ctx, from); err != nil {
			return nil, err
		}
	}
	if len(keys) == 0 {
		return nil, problem.New(problem.Unauthorized, "No key trusts JWTs from %.200q. The operator makes one with `grantd key create --issuer`.", from)
	}
	verifier, _ := a.verifiers.LoadOrStore(from, issuer.NewVerifier(from))
	claims, err := verifier.(*issuer.Verifier).Verify(ctx, jwt)
	if err != nil {
		return nil, err
	}
	keys = slices.DeleteFunc(keys, func(k Key) bool {
		return !slices.Contains(claims.Audience, k.Trust.Audience) || !access.Match(k.Trust.Subject, claims.Subject)
	})
	if len(keys) == 0 {
		return nil, problem.New(problem.Unauthorized,
			"No key trusts a JWT with the subject %.300q and the audience %.200q. The operator can compare them with `grantd key list`.", claims.Subject, strings.Join(claims.Audience, " "))
	}
	row, err := a.chooseKey(ctx, keys, orgSlug)
	if err != nil {
		return nil, err
	}
	subject := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return unicode.ReplacementChar
	}, claims.Subject)
	key, err := a.newCachedKey(ctx, row, fmt.Sprintf("%s (%.300s)", row.Name, subject), orgSlug)
	if key.staleAt = time.Now().Add(recheckJWT); claims.Expiry.Before(key.staleAt) {
		key.staleAt = claims.Expiry
	}
	return key, err
}

// chooseKey picks among the keys that trust one JWT: of those that serve the
// org it names, the one whose subject is spelled out most fully.
func (a *Authenticator) chooseKey(ctx context.Context, keys []Key, orgSlug string) (*Key, error) {
	if orgSlug != "" && len(keys) > 1 {
		named, err := org.New(a.store).BySlug(ctx, orgSlug)
		if err != nil {
			return nil, err
		}
		elsewhere := func(k Key) bool { return k.OrgID() != "" && k.OrgID() != named.ID }
		serving := slices.DeleteFunc(slices.Clone(keys), elsewhere)
		if len(serving) == 0 {
			return &keys[0], nil // which is then refused, as any other org's key is
		}
		keys = serving
	} else if slices.ContainsFunc(keys, func(k Key) bool { return k.OrgID() != keys[0].OrgID() }) {
		return nil, problem.New(problem.InvalidRequest, "Keys of several orgs trust this JWT. Name one in a Grantd-Org header, or in GRANTD_ORG.")
	}
	slices.SortFunc(keys, func(a, b Key) int { return specificity(b.Trust.Subject) - specificity(a.Trust.Subject) })
	if len(keys) > 1 && specificity(keys[0].Trust.Subject) == specificity(keys[1].Trust.Subject) {
		return nil, problem.New(problem.Unauthorized,
			"The keys %q and %q fit this JWT equally well. Ask the operator to revoke one, or to give each its own audience.", keys[0].Name, keys[1].Name)
	}
	return &keys[0], nil
}

// specificity counts the characters that a glob spells out. One with no * comes first among equals.
func specificity(glob string) int {
	if stars := strings.Count(glob, "*"); stars > 0 {
		return len(glob) - stars
	}
	return len(glob) + 1
}
