package consent

import (
	"bytes"
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// MaxOpenLinks bounds an org's unfinished links, since a host can name any number
// of users. Requests that arrive together may pass it by a few.
const MaxOpenLinks = 10_000

// LinkRequest is a host application's request to let one of its users connect.
type LinkRequest struct {
	Provider  string   `json:"provider" jsonschema:"An id from /v1/providers."`
	Method    string   `json:"method,omitempty" jsonschema:"One of the provider's methods; by default its first."`
	Name      string   `json:"name,omitempty" jsonschema:"The credential's name; by default the provider's."`
	User      string   `json:"user" jsonschema:"Your own id for the user who is signed in."`
	ReturnURL string   `json:"return_url" jsonschema:"Exactly one of GRANTD_RETURN_URLS."`
	Scopes    []string `json:"scopes,omitempty" jsonschema:"Which of the provider's optional scopes to ask for too."`
	Personal  bool     `json:"personal,omitempty" jsonschema:"Make it user's own connection, reached with Grantd-User."`
}

// Link is a single-use address that runs a flow without a grantd account.
type Link struct {
	ID        string    `json:"id"`
	URL       string    `json:"url"`
	ExpiresAt time.Time `json:"expires_at"`
}

// Confirmation is a host application's word on who came back from a link.
type Confirmation struct {
	Confirmation string `json:"confirmation" jsonschema:"What the browser brought back to return_url."`
	User         string `json:"user" jsonschema:"Your own id for the user who is signed in in that browser."`
}

// CreateLink makes a connect link.
func (s *Service) CreateLink(ctx context.Context, caller *access.Caller, req LinkRequest) (Link, error) {
	if err := caller.Check("", access.Manage); err != nil {
		return Link{}, s.Grants.Trail.Refuse(caller, "", err)
	}
	p, err := s.Grants.Provider(req.Provider, req.Method, problem.InvalidRequest)
	switch {
	case err != nil:
		return Link{}, err
	case strings.TrimSpace(req.User) == "" || !text.IsLine(req.User, 256):
		return Link{}, problem.New(problem.InvalidRequest, "user must be your own id for the signed-in user: one line of up to 256 bytes.")
	case !slices.Contains(s.ReturnURLs, req.ReturnURL):
		return Link{}, problem.New(problem.InvalidRequest, "return_url must be exactly one of GRANTD_RETURN_URLS. Ask the operator to add it there.")
	}
	if req.Personal {
		if err := caller.Check("", access.Personal); err != nil {
			return Link{}, s.Grants.Trail.Refuse(caller, "", err)
		}
		caller = caller.For(req.User)
	} else if caller.User != "" {
		return Link{}, problem.New(problem.InvalidRequest, `A link takes no Grantd-User. Send "personal": true to make the connection user's own.`)
	}
	f, err := s.newFlow(ctx, caller, p, req.Name, req.Scopes, "")
	if err != nil {
		return Link{}, err
	}
	app, err := s.Apps.Current(ctx, caller.OrgID, p)
	if _, err := oauthapp.Require(p, app, err); err != nil {
		return Link{}, err
	}
	if open, err := s.Grants.Store.OpenLinks(ctx, caller.OrgID); err != nil {
		return Link{}, err
	} else if open >= MaxOpenLinks {
		refusal := problem.New(problem.RateLimited, "This org has %d unfinished connect links, each of which lapses after ten minutes. Make one only when its user asks to connect.", open)
		refusal.RetryAfter = time.Minute
		return Link{}, refusal
	}
	token := newTicket()
	f.Stage, f.Ticket, f.UserName, f.ReturnURL = store.Invited, store.Hash(token), req.User, req.ReturnURL
	link := Link{ID: f.ID, URL: s.Grants.BaseURL + "/oauth/" + p.ID + "?link=" + token, ExpiresAt: f.ExpiresAt.UTC().Truncate(time.Millisecond)}
	return link, s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		if err := createFlow(ctx, tx, f); err != nil {
			return err
		}
		return tx.Audit(ctx, flowEvent(f, "link.created", caller.Actor, p.Name+", for "+req.User))
	})
}

// LinkMethod returns the method that an unspent link connects.
func (s *Service) LinkMethod(ctx context.Context, provider, token string) (*manifest.Provider, error) {
	_, p, err := s.resume(ctx, provider, token, store.Invited, Visitor{})
	return p, asStateInvalid(err)
}

// BeginLink spends a link, binds its flow to the browser and returns the
// provider's page. Bad inputs leave the link unspent.
func (s *Service) BeginLink(ctx context.Context, provider, token string, v Visitor, inputs map[string]string) (string, error) {
	f, p, err := s.resume(ctx, provider, token, store.Invited, v)
	if err != nil {
		return "", asStateInvalid(err)
	}
	state := newTicket()
	authorizeURL, err := s.authorize(ctx, f, p, state, inputs)
	if err != nil {
		return "", err
	}
	f.Browser = store.Hash(v.Browser)
	return authorizeURL, asStateInvalid(s.Grants.Store.Tx(ctx, func(tx *store.Tx) error { return tx.AdvanceFlow(ctx, f, store.Started, state) }))
}

// ConfirmLink turns a link's tokens into a grant, if the user who is signed in
// at the host is the one the link was made for. Anyone else was sent the link,
// and their account must not land in the sender's hands.
func (s *Service) ConfirmLink(ctx context.Context, caller *access.Caller, id string, said Confirmation) (*store.Grant, error) {
	if err := caller.Check("", access.Manage); err != nil {
		return nil, s.Grants.Trail.Refuse(caller, "", err)
	}
	if said.Confirmation == "" || said.User == "" {
		return nil, problem.New(problem.InvalidRequest, "Give the confirmation that the browser brought back, and the user who is signed in there.")
	}
	gone := problem.New(problem.NotFound, "No connection is waiting on this link: it has expired, or was confirmed or discarded. Make a new link.")
	f, err := s.Grants.Store.FlowByID(ctx, caller.OrgID, id)
	if errors.Is(err, store.ErrNotFound) || err == nil && (f.UserID != "" || time.Now().After(f.ExpiresAt)) {
		return nil, gone
	} else if err != nil {
		return nil, err
	}
	name, user := access.SplitName(f.CredentialName)
	if user != "" && !caller.Has(access.Personal) {
		return nil, s.Grants.Trail.Refuse(caller, "", caller.Check("", access.Personal))
	}
	if err := s.Grants.CheckAccess(caller.For(user), name, access.Manage); err != nil {
		return nil, err
	}
	g, err := s.confirm(ctx, caller, f, said)
	if errors.Is(err, store.ErrNotFound) {
		return nil, gone
	} else if err != nil {
		return nil, s.Grants.Trail.Refuse(caller, f.CredentialName, err)
	}
	return g, nil
}

func (s *Service) confirm(ctx context.Context, caller *access.Caller, f *store.Flow, said Confirmation) (g *store.Grant, err error) {
	if f.Stage != store.Confirming || !bytes.Equal(f.Ticket, store.Hash(said.Confirmation)) {
		return nil, problem.New(problem.Forbidden, "confirmation is not this link's. Send the value that the browser brought back to return_url.")
	}
	if _, owner := access.SplitName(f.CredentialName); said.User != f.UserName && (owner == "" || access.UserID(said.User) != owner) {
		const detail = "The link was made for another user, so its connection was discarded."
		if err := s.discard(ctx, f, "link.discarded", caller.Actor, detail); err != nil {
			return nil, err
		}
		return nil, problem.New(problem.Forbidden, detail+" Make a new link for this user.")
	}
	p, ok := s.Grants.Manifest(f.Provider)
	if !ok {
		return nil, problem.New(problem.ProviderMissing, "The manifest of %s is gone. Ask the operator to put it back.", f.Provider.ID())
	}
	c, err := s.Grants.UnsealConsent(f)
	if err != nil {
		return nil, err
	}
	err = s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		g, err = s.complete(ctx, tx, f, p, c, caller.Actor)
		return err
	})
	return g, err
}

func returnURL(f *store.Flow, status, confirmation string) string {
	u, _ := url.Parse(f.ReturnURL) // checked at start-up
	query := u.Query()
	query.Set("link", f.ID)
	query.Set("status", status)
	if confirmation != "" {
		query.Set("confirmation", confirmation)
	}
	u.RawQuery = query.Encode()
	return u.String()
}
