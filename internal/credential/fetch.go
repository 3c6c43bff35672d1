package credential

import (
	"context"
	"encoding/json"
	"maps"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/refresh"
)

// Fetch returns a live Token as JSON, refreshing it first if need be.
func (s *Service) Fetch(ctx context.Context, caller *access.Caller, name string, want refresh.Want) (string, error) {
	if err := s.grants.CheckAccess(caller, name, access.Read); err != nil {
		s.metrics.FetchFailed(err)
		return "", err
	}
	r, cached := s.cache.Get(caller, name, grant.ForFetch, want.MinTTL)
	if cached = cached && r.Covers(want.Scopes); !cached {
		var err error
		if r, err = s.cache.Fill(caller, name, grant.ForFetch, func() (grant.Cached, error) { return s.render(s.refresher.Live(ctx, caller, name, want)) }); err != nil {
			s.metrics.FetchFailed(err)
			return "", s.grants.Refuse(caller, name, err)
		}
	}
	s.metrics.Fetched(cached)
	s.grants.Trail.Read(caller, r.StoredName)
	return r.Reply, nil
}

// Refresh replaces a token and returns the new Token as JSON. Given the token
// that a provider rejected, it acts only if that is still the current one, so
// that many callers who report the same token cause one refresh.
func (s *Service) Refresh(ctx context.Context, caller *access.Caller, name, rejected string) (string, error) {
	err := s.grants.CheckAccess(caller, name, access.Read)
	if err != nil {
		return "", err
	}
	var r grant.Cached
	if rejected == "" {
		r, err = s.render(s.refresher.Force(ctx, caller, name))
	} else {
		r, err = s.render(s.refresher.Rejected(ctx, caller, name, rejected, ""))
	}
	if err != nil {
		return "", s.grants.Refuse(caller, name, err)
	}
	s.grants.Trail.Read(caller, r.StoredName)
	return r.Reply, nil
}

func (s *Service) render(g grant.Grant, err error) (grant.Cached, error) {
	if err != nil {
		return grant.Cached{}, err
	}
	tokens, api, err := s.grants.Access(g)
	if err != nil {
		return grant.Cached{}, err
	}
	token := Token{Credential: fromRow(g.Grant), AccessToken: tokens.AccessToken, Headers: api.AllHeaders(), Params: map[string]string{}}
	maps.Copy(token.Params, api.Params)
	token.Values, token.API = grant.FetchedValues(g, tokens.Values), API{api.BaseURL, append(token.API.Hosts, api.Hosts...)}
	token.MissingScopes = g.Manifest.MissingScopes(g.Manifest.Scopes, g.Scopes)
	body, err := json.Marshal(token)
	r := grant.NewCached(g)
	r.Reply = string(body)
	return r, err
}
