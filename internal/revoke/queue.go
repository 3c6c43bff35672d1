package revoke

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/store"
)

// keepFor is the longest that tokens are kept after they were let go.
const keepFor = 24 * time.Hour

// Pending is a row of oauth_revocation with its secret open. Its JSON form is stored, sealed.
type Pending struct {
	Row *store.Revocation `json:"-"`
	oauth.Grant
	AccountSource string `json:"account_source,omitempty"`

	// An undecided revocation keeps these too, in case the same account has come back.
	Settings   string `json:"settings,omitempty"`
	Listing    string `json:"listing,omitempty"`
	ImportHash []byte `json:"import_hash,omitempty"`
	Dead       bool   `json:"dead,omitempty"`
}

// NewPending describes tokens that a grant held.
func NewPending(g *store.Grant, tokens oauth.Grant) Pending {
	return Pending{Grant: tokens, AccountSource: g.AccountSource, Row: &store.Revocation{
		ID: store.NewID(), OrganizationID: g.OrganizationID, Provider: g.Provider, CredentialName: g.CredentialName,
		ClientID: g.ClientID, AccountVerified: g.AccountVerified, CreatedAt: time.Now(),
	}}
}

// Identity is whose the tokens are. m is their provider's manifest.
func (p Pending) Identity(m *manifest.Provider) grant.Identity {
	return grant.Identity{Grant: p.Grant, Verified: p.Row.AccountVerified, Source: cmp.Or(p.AccountSource, grant.AccountSource(m))}
}

func (p Pending) secret() string {
	text, _ := json.Marshal(p) // strings and times always encode
	return string(text)
}

func (s *Service) unseal(row *store.Revocation) (Pending, error) {
	p := Pending{Row: row}
	secret, err := s.Grants.Store.RevocationSecret(row)
	if err == nil {
		err = json.Unmarshal([]byte(secret), &p)
	}
	return p, err
}

// Queue sets a grant's tokens aside for a job that revokes them.
func (s *Service) Queue(ctx context.Context, tx *store.Tx, g *store.Grant, tokens oauth.Grant) error {
	if p, ok := s.Grants.Manifest(g.Provider); ok && !p.CanRevoke() {
		return nil
	}
	p := NewPending(g, tokens)
	if err := tx.CreateRevocation(ctx, p.Row, p.secret()); err != nil {
		return err
	}
	return s.Grants.Jobs.Revoke(ctx, tx, p.Row)
}

// Postpone keeps replaced tokens until it is known whether another account replaced them.
func (s *Service) Postpone(ctx context.Context, tx *store.Tx, p Pending) error {
	p.Row.Undecided = true
	return tx.CreateRevocation(ctx, p.Row, p.secret())
}

// Undecided returns what Postpone keeps for a grant, newest first.
func (s *Service) Undecided(ctx context.Context, db *store.Reader, g *store.Grant) (list []Pending, err error) {
	rows, err := db.UndecidedRevocations(ctx, g.OrganizationID, g.CredentialName)
	for i := range rows {
		if p, err := s.unseal(&rows[i]); err == nil { // Sweep erases one that will not open
			list = append(list, p)
		}
	}
	return list, err
}

// Save stores a change to pending tokens.
func (s *Service) Save(ctx context.Context, tx *store.Tx, p Pending) error {
	return tx.UpdateRevocation(ctx, p.Row, p.secret())
}

// Release has postponed tokens revoked after all.
func (s *Service) Release(ctx context.Context, tx *store.Tx, p Pending) error {
	if m, ok := s.Grants.Manifest(p.Row.Provider); ok && !m.CanRevoke() {
		return tx.DeleteRevocation(ctx, p.Row)
	}
	p.Row.Undecided = false
	if err := s.Save(ctx, tx, Pending{Row: p.Row, Grant: p.Grant, AccountSource: p.AccountSource}); err != nil {
		return err
	}
	return s.Grants.Jobs.Revoke(ctx, tx, p.Row)
}

// Sweep erases tokens whose job was lost, or about which nothing could be decided.
func (s *Service) Sweep(ctx context.Context) error {
	lost, err := s.Grants.Store.RevocationsBefore(ctx, time.Now().Add(-keepFor))
	for i := range lost {
		err = errors.Join(err, s.erase(ctx, &lost[i], notTold, "The provider could not be told within a day."))
	}
	return err
}

// erase deletes pending tokens and audits why, once however many jobs and sweeps race to it.
func (s *Service) erase(ctx context.Context, r *store.Revocation, event, detail string) error {
	ctx = context.WithoutCancel(ctx) // the provider may have used up the job's time
	return s.Grants.Store.Tx(ctx, func(tx *store.Tx) error {
		if err := tx.DeleteRevocation(ctx, r); errors.Is(err, store.ErrNotFound) {
			return nil
		} else if err != nil {
			return err
		}
		return tx.Audit(ctx, store.Event{OrgID: r.OrganizationID, Type: event, Actor: access.System, Credential: r.CredentialName, Detail: detail})
	})
}
