package credential

import (
	"context"
	"encoding/json"
	"maps"
	"strings"
	"unique"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/cache"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/store"
)

// Fetch returns a live Token as JSON, refreshing it first if need be.
func (s *Service) Fetch(ctx context.Context, caller *access.Caller, name string, want refresh.Want) (string, error) {
	if err := s.grants.CheckAccess(caller, name, access.Read); err != nil {
		s.metrics.FetchFailed(err)
		return "", err
	}
	key := store.Change{OrgID: caller.OrgID, Name: caller.Stored(name)}
	r, cached := s.replies.Get(key)
	if cached = cached && r.catalog == s.grants.Manifests.Catalog() && r.Fresh(want.MinTTL) && r.covers(want.Scopes); !cached {
		key.Name = unique.Make(key.Name).Value() // orgs share a name's bytes, which keeps them in the processor's cache
		var err error
		if r, err = s.replies.Fill(key, func() (reply, error) { return s.render(s.refresher.Live(ctx, caller, name, want)) }); err != nil {
			s.metrics.FetchFailed(err)
			return "", s.grants.Refuse(caller, name, err)
		}
	}
	s.metrics.Fetched(cached)
	s.grants.Trail.Read(caller, r.name)
	return r.json, nil
}

// Refresh replaces a token and returns the new Token as JSON. Given the token
// that a provider rejected, it acts only if that is still the current one, so
// that many callers who report the same token cause one refresh.
func (s *Service) Refresh(ctx context.Context, caller *access.Caller, name, rejected string) (string, error) {
	err := s.grants.CheckAccess(caller, name, access.Read)
	if err != nil {
		return "", err
	}
	var r reply
	if rejected == "" {
		r, err = s.render(s.refresher.Force(ctx, caller, name))
	} else {
		r, err = s.render(s.refresher.Rejected(ctx, caller, name, rejected, ""))
	}
	if err != nil {
		return "", s.grants.Refuse(caller, name, err)
	}
	s.grants.Trail.Read(caller, r.name)
	return r.json, nil
}

func (s *Service) render(g grant.Grant, err error) (reply, error) {
	if err != nil {
		return reply{}, err
	}
	tokens, api, err := s.grants.Access(g)
	if err != nil {
		return reply{}, err
	}
	token := Token{Credential: fromRow(g.Grant), AccessToken: tokens.AccessToken, Headers: api.AllHeaders(), Params: map[string]string{}}
	maps.Copy(token.Params, api.Params)
	token.Values, token.API = grant.FetchedValues(g, tokens.Values), API{api.BaseURL, append(token.API.Hosts, api.Hosts...)}
	token.MissingScopes = g.Manifest.MissingScopes(g.Manifest.Scopes, g.Scopes)
	body, err := json.Marshal(token)
	return reply{string(body), grant.ValidityOf(g.Grant), g.Catalog, g.Manifest, unique.Make(g.CredentialName), unique.Make(strings.Join(g.Scopes, " "))}, err
}

// reply is the answer to a fetch, ready to send. It holds few pointers, because
// the garbage collector walks every one in the cache.
type reply struct {
	json string
	grant.Validity
	catalog  *manifest.Catalog // a reply is stale once the manifests change
	provider *manifest.Provider
	name     unique.Handle[string]
	scopes   unique.Handle[string] // joined by spaces
}

func (r *reply) covers(scopes []string) bool {
	return len(scopes) == 0 || len(r.provider.MissingScopes(scopes, strings.Fields(r.scopes.Value()))) == 0
}

// replies is the cache of replies, by org and stored name.
type replies struct {
	*cache.Cache[store.Change, reply]
}

// replyOverhead is what the cache spends on an entry besides its JSON.
const replyOverhead = 256

func newReplies(feed *store.Feed, capacity int64) *replies {
	r := &replies{cache.New(capacity, func(_ store.Change, r reply) uint32 { return uint32(len(r.json) + replyOverhead) }, feed.Current)}
	feed.Follow(r)
	return r
}

func (r *replies) Forget(change store.Change) { r.Drop(change) }
func (r *replies) ForgetAll()                 { r.DropAll() }
