package consent

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/inflight"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

var errStateInvalid = problem.New(problem.StateInvalid,
	"This connection attempt has expired, was used already, or was started in another browser. Nothing was changed; start again.")

// Finish handles a provider's callback. Should the same browser deliver it
// again, as some consent pages and phones make it do, it ends the same way.
func (s *Service) Finish(ctx context.Context, provider string, callback url.Values, v Visitor) (outcome *Outcome, err error) {
	state := callback.Get("state")
	f, p, err := s.resume(ctx, provider, state, store.Started, v)
	if err == nil {
		err = s.Work.Do(func(ctx context.Context) error {
			outcome, err = s.finishOnce(ctx, f, p, callback)
			return err
		})
	}
	if errors.Is(err, store.ErrNotFound) {
		return s.firstOutcome(ctx, provider, state, v)
	}
	return outcome, err
}

func (s *Service) finishOnce(ctx context.Context, f *store.Flow, p *manifest.Provider, callback url.Values) (outcome *Outcome, err error) {
	// The state is spent before the code is sent, so that the code is sent only once.
	id := callbackID(p.ID, callback.Get("state"), f.Browser)
	f.ExpiresAt = time.Now().Add(stageTerm)
	if err := s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.AdvanceFlow(ctx, f, store.Exchanging, newTicket()); err != nil {
			return err
		}
		return tx.BeginCallback(ctx, id, f.ExpiresAt)
	}); err != nil {
		return nil, err
	}
	if c, failure := s.exchange(ctx, f, p, callback); failure != nil {
		outcome, err = s.abort(ctx, f, p, failure)
	} else {
		outcome, err = s.proceed(ctx, f, p, c)
	}
	var encoded []byte
	if err == nil {
		encoded, _ = json.Marshal(outcome) // strings always encode
	}
	if err := s.Grants.Store.EndCallback(ctx, id, string(encoded)); err != nil {
		s.Grants.Log.Warn("cannot note where a callback ended", "provider", p.ID, "error", err)
	}
	return outcome, err
}

func (s *Service) exchange(ctx context.Context, f *store.Flow, p *manifest.Provider, callback url.Values) (grant.Consent, error) {
	app, err := s.Apps.Issuer(ctx, f.OrganizationID, p, f.Provider, f.ClientID)
	if app, err = oauthapp.Require(p, app, err); err != nil {
		return grant.Consent{}, err
	}
	trip, err := s.unsealStart(f, callback.Get("state"))
	if err != nil {
		return grant.Consent{}, err
	}
	result, err := s.Flows.For(p).Obtain(ctx, p, app.App, flow.Request{Flow: trip, Callback: callback})
	if result.AccountErr != nil {
		s.Grants.Log.Warn("account lookup failed", "provider", p.ID, "error", result.AccountErr)
	}
	f.ClientID = app.ID
	return grant.Consent{Grant: result.Grant, Choices: result.Choices}, err
}

// callbackID can be worked out only by the browser that the flow was bound to.
func callbackID(provider, state string, browser []byte) string {
	return fmt.Sprintf("%x", store.Hash(fmt.Sprintf("%s %x %s", provider, browser, state)))
}

// firstOutcome returns where the first delivery of a callback ended, once it has.
func (s *Service) firstOutcome(ctx context.Context, provider, state string, v Visitor) (*Outcome, error) {
	for _, binding := range []string{v.Session, v.Browser} {
		id := callbackID(provider, state, store.Hash(binding))
		for giveUp := time.Now().Add(time.Minute); binding != "" && time.Now().Before(giveUp); {
			encoded, err := s.Grants.Store.CallbackOutcome(ctx, id)
			if errors.Is(err, store.ErrNotFound) {
				break
			} else if err != nil {
				return nil, err
			} else if encoded != "" {
				outcome := &Outcome{}
				return outcome, json.Unmarshal([]byte(encoded), outcome)
			} else if !s.Work.Sleep(100 * time.Millisecond) {
				return nil, inflight.ErrClosing
			}
		}
	}
	return nil, errStateInvalid
}

// resume returns the flow behind a ticket, if it is this visitor's and at this
// provider, or store.ErrNotFound. A mismatch leaves the flow alone, so that a
// stranger cannot end it.
func (s *Service) resume(ctx context.Context, provider, ticket string, stage store.Stage, v Visitor) (*store.Flow, *manifest.Provider, error) {
	f, err := s.Grants.Store.FlowByTicket(ctx, ticket)
	if err != nil {
		return nil, nil, err
	}
	p, valid := s.Grants.Manifest(f.Provider)
	valid = valid && f.Provider.ID() == provider && f.Stage == stage && time.Now().Before(f.ExpiresAt)
	switch {
	case !valid, stage == store.Invited: // a link that is not yet open has no browser
	case f.UserID == "":
		valid = v.Browser != "" && bytes.Equal(f.Browser, store.Hash(v.Browser))
	case v.UserID == "":
		return nil, nil, problem.New(problem.Unauthorized, "You were signed out before %s was connected. Sign in, then connect it again.", p.Name)
	case f.UserID == v.UserID && bytes.Equal(f.Browser, store.Hash(v.Session)):
		if valid, err = s.Grants.Store.IsMember(ctx, f.OrganizationID, f.UserID); err != nil {
			return nil, nil, err
		}
	default:
		valid = false
	}
	if !valid {
		visitor := &access.Caller{OrgID: f.OrganizationID, Actor: access.Actor{Name: "a browser"}}
		return nil, nil, s.Grants.Trail.Refuse(visitor, f.CredentialName, errStateInvalid)
	}
	return f, p, nil
}

// asStateInvalid words a ticket that is unknown, or that someone else has just used.
func asStateInvalid(err error) error {
	if errors.Is(err, store.ErrNotFound) {
		return errStateInvalid
	}
	return err
}
