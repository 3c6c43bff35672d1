package consent

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sethvargo/go-retry"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// How a flow ends, as the `status` of the page it ends on.
const (
	Connected = "connected"
	Denied    = "denied"
	Failed    = "error"
	Cancelled = "cancelled" // after a Mismatch
)

// Outcome is where a flow stands after a visit.
type Outcome struct {
	OrgSlug, Provider, Name string
	Personal                bool
	Status                  string // empty while there are Choices or a Mismatch
	Code, Detail            string // the cause, if Denied or Failed
	Brief                   string // Detail without the advice that is for whoever set up the OAuth app
	Added                   bool   // the flow set out to add a connection

	// Choices are captures with several values; the picks go to Choose with Ticket.
	Choices map[string][]oauth.Option
	Ticket  string
	// Mismatch is a question too; its answer goes to Decide with Ticket.
	Mismatch *Mismatch

	// ReturnURL is where a connect link's browser goes, with its parameters.
	ReturnURL string
}

// Choose goes on with a flow whose Outcome had Choices.
func (s *Service) Choose(ctx context.Context, provider, ticket string, picks map[string]string, v Visitor) (*Outcome, error) {
	f, p, err := s.resume(ctx, provider, ticket, store.Choosing, v)
	if err != nil {
		return nil, asStateInvalid(err)
	}
	c, err := s.Grants.UnsealConsent(f)
	if err != nil {
		return nil, err
	}
	for key, options := range c.Choices {
		i := slices.IndexFunc(options, func(o oauth.Option) bool { return o.Value == picks[key] })
		if i < 0 {
			return nil, problem.New(problem.InvalidRequest, "Pick one of the choices that %s offered.", p.Name)
		}
		c.Grant = oauth.Choose(p, c.Grant, key, options[i])
	}
	c.Choices = nil
	outcome, err := s.proceed(ctx, f, p, c)
	return outcome, asStateInvalid(err)
}

// proceed takes a flow that has its tokens to its next stage, or to its grant.
func (s *Service) proceed(ctx context.Context, f *store.Flow, p *manifest.Provider, c grant.Consent) (*Outcome, error) {
	outcome, ticket, name := &Outcome{Status: Connected, Added: f.Intent == store.AddAccount}, newTicket(), f.CredentialName
	save := func(tx *store.Tx) error {
		f := new(*f) // a failed try must leave it as it was
		mismatch, err := s.mismatch(ctx, tx, f, p, c)
		switch {
		case err != nil:
			return err
		case len(c.Choices) > 0, mismatch != nil:
			outcome = &Outcome{Choices: c.Choices, Mismatch: mismatch, Ticket: ticket}
			return pause(ctx, tx, f, store.Choosing, ticket, c)
		case f.UserID == "":
			outcome.ReturnURL = returnURL(f, Connected, ticket)
			return pause(ctx, tx, f, store.Confirming, ticket, c)
		}
		_, err = s.complete(ctx, tx, f, p, c, consenter(f))
		name = f.CredentialName
		return err
	}
	// It rides out an outage, since at some providers this consent has already ended the tokens that it replaces.
	err := retry.Do(ctx, retry.WithMaxDuration(35*time.Second, retry.NewConstant(250*time.Millisecond)), func(ctx context.Context) error {
		err := s.Grants.Store.Tx(ctx, save)
		if err != nil && !errors.Is(err, store.ErrNotFound) && problem.From(err).Code == problem.Unavailable {
			return retry.RetryableError(err)
		}
		return err
	})
	if problem.Is(err, problem.NameTaken) || problem.Is(err, problem.StateInvalid) {
		sealConsent(&s.Grants.Store.Reader, f, c)
		f.Stage = store.Confirming // so that its tokens are revoked
		return s.abort(ctx, f, p, err)
	} else if err != nil {
		return nil, err
	}
	return s.locate(ctx, f, name, outcome)
}

// pause keeps a consent in its flow until the next stage's ticket comes back.
func pause(ctx context.Context, tx *store.Tx, f *store.Flow, stage store.Stage, ticket string, c grant.Consent) error {
	sealConsent(&tx.Reader, f, c)
	f.ProviderAccountID, f.ExpiresAt = c.Grant.Account.ID, time.Now().Add(stageTerm)
	return tx.AdvanceFlow(ctx, f, stage, ticket)
}

func sealConsent(db *store.Reader, f *store.Flow, c grant.Consent) {
	secret, _ := json.Marshal(c) // strings and times always encode
	db.SetFlowSecret(f, string(secret))
}

func (s *Service) complete(ctx context.Context, tx *store.Tx, f *store.Flow, p *manifest.Provider, c grant.Consent, by access.Actor) (*store.Grant, error) {
	if err := tx.EndFlow(ctx, f); err != nil {
		return nil, err
	}
	if _, user := access.SplitName(f.CredentialName); user != "" && f.UserID != "" {
		// The lock keeps a removal from passing over a personal connection that is just being made.
		members, err := tx.LockMembers(ctx, f.OrganizationID)
		if err != nil {
			return nil, err
		} else if !slices.ContainsFunc(members, func(m store.Membership) bool { return m.UserID == f.UserID }) {
			return nil, errStateInvalid
		}
	}
	if f.Intent == store.AddAccount {
		if err := findFreeName(ctx, tx, f, p); err != nil {
			return nil, err
		}
	}
	return s.Connector.Save(ctx, tx, connect.Connection{
		OrgID: f.OrganizationID, StoredName: f.CredentialName, Manifest: p, Ref: f.Provider, ClientID: f.ClientID,
		Tokens: c.Grant, By: by, ConsentOf: consenter(f),
	})
}

// findFreeName renames a flow whose name someone else has taken since it began.
func findFreeName(ctx context.Context, tx *store.Tx, f *store.Flow, p *manifest.Provider) error {
	_, user := access.SplitName(f.CredentialName)
	for n := 2; ; n++ {
		if _, err := tx.LockGrant(ctx, f.OrganizationID, f.CredentialName); errors.Is(err, store.ErrNotFound) {
			return nil
		} else if err != nil {
			return err
		}
		f.CredentialName = access.StoredName(NumberedName(p, n), user)
	}
}

// NumberedName is the name to suggest for a provider's nth account.
func NumberedName(p *manifest.Provider, n int) string {
	return fmt.Sprintf("%.58s_%d", p.Credential, n)
}

// abort ends a flow that was denied or failed. Any grant under its name is untouched.
func (s *Service) abort(ctx context.Context, f *store.Flow, p *manifest.Provider, cause error) (*Outcome, error) {
	refusal, event := problem.From(cause), "connect.failed"
	outcome := &Outcome{Status: Failed, Code: string(refusal.Code), Detail: refusal.Detail}
	if failure, ok := errors.AsType[*oauth.Error](cause); ok {
		outcome.Code, outcome.Detail = failure.Code, grant.Explain(p, failure, 0)
		if outcome.Brief = failure.Detail; failure.Class == oauth.Misconfigured {
			outcome.Brief = p.Name + " is not set up correctly. Nothing is wrong with your account; tell an admin or the operator."
		}
	}
	if outcome.Code == "access_denied" {
		outcome.Status, event = Denied, "connect.denied"
	} else {
		s.Grants.Log.Warn("connecting failed", "provider", p.ID, "code", outcome.Code, "error", cause)
	}
	if f.UserID == "" {
		outcome.ReturnURL = returnURL(f, outcome.Status, "")
	}
	if err := s.discard(ctx, f, event, consenter(f), outcome.Detail); err != nil {
		return nil, err
	}
	return s.locate(ctx, f, f.CredentialName, outcome)
}

// locate adds which org, provider and name an outcome is about.
func (s *Service) locate(ctx context.Context, f *store.Flow, storedName string, outcome *Outcome) (*Outcome, error) {
	org, err := s.Grants.Store.OrgByID(ctx, f.OrganizationID)
	if err != nil {
		return nil, err
	}
	name, user := access.SplitName(storedName)
	outcome.OrgSlug, outcome.Provider, outcome.Name, outcome.Personal = org.Slug, f.Provider.ID(), name, user != ""
	return outcome, nil
}

func consenter(f *store.Flow) access.Actor { return access.Actor{ID: f.UserID, Name: f.UserName} }
