package connect

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// Values are a request's inputs and captures. A JSON input, such as a key file,
// may come as the object that it is.
type Values map[string]string

// UnmarshalJSON implements json.Unmarshaler.
func (v *Values) UnmarshalJSON(data []byte) error {
	var given map[string]json.RawMessage
	if err := json.Unmarshal(data, &given); err != nil {
		return err
	}
	*v = make(Values, len(given))
	for key, raw := range given {
		value := string(raw)
		if raw[0] != '{' {
			value = ""
			if err := json.Unmarshal(raw, &value); err != nil {
				return err
			}
		}
		(*v)[key] = value
	}
	return nil
}

// enter connects a method that needs no browser, from the values in a request.
func (s *Service) enter(ctx context.Context, caller *access.Caller, name string, p *manifest.Provider, in Import) (g *store.Grant, err error) {
	if in.AccessToken != "" || in.RefreshToken != "" || in.ExpiresAt != nil || in.Account != nil {
		return nil, problem.New(problem.InvalidRequest, "This method of %s takes no tokens, expiry or account. Send values with %s.", p.Name, strings.Join(p.InputOrder, ", "))
	}
	current, err := s.CheckName(ctx, caller, name, p)
	if err != nil {
		return nil, err
	}
	scopes, err := grant.ScopesFor(p, in.Scopes, current)
	if err != nil {
		return nil, err
	}
	result, app, err := s.Obtain(ctx, caller.OrgID, p, scopes, in.Values)
	if err != nil {
		return nil, s.Grants.Refuse(caller, name, err)
	}
	for key, options := range result.Choices {
		var offered []string
		for _, option := range options {
			offered = append(offered, fmt.Sprintf("%s (%s)", option.Value, option.Label))
		}
		return nil, problem.New(problem.InvalidRequest, "%s offers several values for %s. Add one of them to values: %.2000s.", p.Name, key, strings.Join(offered, ", "))
	}
	err = s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		g, err = s.Save(ctx, tx, Connection{
			OrgID: caller.OrgID, StoredName: caller.Stored(name), Manifest: p, Ref: grant.Ref(p, false), ClientID: app.ID,
			Tokens: result.Grant, By: caller.Actor, ConsentOf: caller.Actor,
		})
		return err
	})
	return g, err
}

// Obtain asks the provider about what a member entered, and saves nothing.
func (s *Service) Obtain(ctx context.Context, orgID string, p *manifest.Provider, scopes []string, entered map[string]string) (oauth.Result, oauth.App, error) {
	app, err := s.Apps.Current(ctx, orgID, p)
	if app, err = oauthapp.Require(p, app, err); err != nil {
		return oauth.Result{}, app.App, err
	}
	values, err := p.CheckValues(entered)
	if err == nil {
		err = s.CheckAddresses(ctx, p, values)
	}
	if err != nil {
		return oauth.Result{}, app.App, err
	}
	result, err := s.Flows.For(p).Obtain(ctx, p, app.App, flow.Request{Flow: oauth.Flow{Scopes: scopes, Inputs: values}})
	if failure, ok := errors.AsType[*oauth.Error](err); ok {
		s.Grants.Log.Warn("connecting failed", "provider", p.ID, "method", p.MethodID(), "code", failure.Code, "error", err)
		err = notObtained(p, failure)
	}
	return result, app.App, err
}

func notObtained(p *manifest.Provider, failure *oauth.Error) error {
	detail := grant.Explain(p, failure, 0)
	if !strings.HasSuffix(detail, ".") {
		detail += "."
	}
	switch {
	case failure.Code == oauth.CodeNotPublic:
		return problem.New(problem.InvalidRequest, "%s Nothing was saved.", detail)
	case flow.Refused(p, failure):
		return &problem.Error{Code: problem.ProviderRejected, Reason: "credentials_refused", Detail: detail + " Check what you entered; nothing was saved."}
	case failure.Class == oauth.Misconfigured:
		return problem.New(problem.ClientMisconfigured, "%s Nothing was saved; tell the operator.", detail)
	}
	return &problem.Error{Code: problem.ProviderError, RetryAfter: failure.RetryAfter, Detail: detail + " Nothing was saved; try again shortly."}
}

// CheckAddresses tells a member at once of an address that every call would refuse.
func (s *Service) CheckAddresses(ctx context.Context, p *manifest.Provider, values map[string]string) error {
	for key, input := range p.Inputs {
		u, err := url.Parse(values[key])
		if input.Type != manifest.TypeURL || err != nil || u.Host == "" {
			continue
		}
		if s.Guard.Check(ctx, u.Hostname()) != nil {
			return problem.New(problem.InvalidRequest,
				"%.200s is not a public address. The operator can allow its network with GRANTD_PRIVATE_NETWORKS.", u.Hostname())
		}
	}
	return nil
}
