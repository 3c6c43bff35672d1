// Package connect stores new tokens under a name, and decides what becomes of
// those that they replace.
package connect

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/netguard"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/oauthapp"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/refresh"
	"github.com/grantd/grantd/internal/revoke"
	"github.com/grantd/grantd/internal/store"
)

// Service is safe for concurrent use.
type Service struct {
	Grants    *grant.Records
	Apps      *oauthapp.Apps
	Flows     flow.Kinds
	Guard     netguard.Guard
	Refresher *refresh.Service
	Revoker   *revoke.Service
}

// Connection is new tokens for a name, from a flow or an import.
type Connection struct {
	OrgID, StoredName string
	Manifest          *manifest.Provider
	Ref               store.ProviderRef
	ClientID          string
	Tokens            oauth.Grant
	By                access.Actor // for the audit trail
	ConsentOf         access.Actor

	imported    []byte // the import's fingerprint; nil for a flow
	expiryKnown bool   // the import gave it
}

// Save stores a connection: in the live row of its name if there is one.
func (s *Service) Save(ctx context.Context, tx *store.Tx, c Connection) (*store.Grant, error) {
	row, err := tx.LockGrant(ctx, c.OrgID, c.StoredName)
	isNew := errors.Is(err, store.ErrNotFound)
	if isNew {
		row, err = newRow(ctx, tx, c)
	} else if err == nil && row.Provider.ID() != c.Manifest.ID {
		err = nameTaken(row.Name(), row.Provider.ID())
	}
	if err != nil {
		return nil, err
	}
	g, imported := grant.Grant{Grant: row, Manifest: c.Manifest}, c.imported != nil
	var former *revoke.Pending
	if !isNew {
		if former, err = s.takeFormer(ctx, tx, row); err != nil {
			return nil, err
		}
	}

	// A lease is left to its holder, whose write the new generation refuses.
	s.Grants.Seal(g, c.Tokens)
	g.Advance()
	g.Provider, g.ClientID, g.Status, g.Generation = c.Ref, c.ClientID, store.Connected, g.Generation+1
	g.Imported, g.ImportHash, g.AccountVerified = imported, nil, !imported && c.Tokens.Account.ID != ""
	g.AccountSource = grant.AccountSource(c.Manifest)
	g.ConnectedBy, g.ConnectedByID, g.ConnectedAt = c.ConsentOf.Name, c.ConsentOf.ID, time.Now()
	g.RefreshedAt, g.QueuedUntil, g.Failures, g.RetryAt, g.LastError = nil, nil, 0, nil, nil
	if imported {
		rememberImport(row, c.imported, c.Tokens.RefreshToken)
	} else if err := tx.NoteAppAccepted(ctx, c.ClientID); err != nil {
		return nil, err
	}

	save, undecided := tx.CreateGrant, false
	if !isNew {
		save = tx.UpdateGrant
		if undecided, err = s.replace(ctx, tx, g, *former); err != nil {
			return nil, err
		}
	}
	g.RefreshAt = c.firstRefresh(g)
	if err := save(ctx, row); err != nil {
		return nil, err
	}
	if undecided || !g.AccountVerified && c.Manifest.LooksUpAccount() && (imported || c.Manifest.Account.ID != "") {
		if err := s.Grants.Jobs.LookUpAccount(ctx, tx, row); err != nil {
			return nil, err
		}
	}
	return row, s.Grants.Announce(ctx, tx, grant.EventConnected, c.By, row, c.summary(row))
}

func (c Connection) summary(g *store.Grant) string {
	detail := c.Manifest.Name
	if account := cmp.Or(g.AccountLabel, g.ProviderAccountID); account != "" {
		detail += " as " + account
	}
	if c.imported != nil {
		detail += ", imported"
	} else if c.ConsentOf != c.By {
		detail += ", for " + c.ConsentOf.Name
	}
	return detail
}

func (c Connection) firstRefresh(g grant.Grant) *time.Time {
	at := refresh.NextAt(g, time.Now())
	// An imported token may be about to expire. A refresh brings one whose expiry is known.
	if soon := time.Now().Add(time.Minute + rand.N(time.Minute)); g.Imported && g.CanRefresh() && !c.expiryKnown && soon.Before(*at) {
		return &soon
	}
	return at
}

// newRow starts a row whose sequence goes on from the name's last one.
func newRow(ctx context.Context, tx *store.Tx, c Connection) (*store.Grant, error) {
	g := &store.Grant{ID: store.NewID(), OrganizationID: c.OrgID, CredentialName: c.StoredName}
	_, g.Owner = access.SplitName(c.StoredName)
	last, err := tx.LastGrant(ctx, c.OrgID, c.StoredName)
	if err == nil {
		g.Sequence = last.Sequence
	} else if !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	return g, nil
}

// CheckName refuses a name that a provider's grant could not be stored under,
// and returns the live grant that holds it, if any. A provider's default name is
// kept for it, unless the org was using that name first.
func (s *Service) CheckName(ctx context.Context, caller *access.Caller, name string, p *manifest.Provider) (*store.Grant, error) {
	last, err := s.Grants.Store.LastGrant(ctx, caller.OrgID, caller.Stored(name))
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	live, ours := err == nil && last.RevokedAt == nil, err == nil && last.Provider.ID() == p.ID
	owner, reserved := s.Grants.Manifests.Catalog().ByCredential(name)
	switch {
	case live && ours:
		return last, nil
	case live:
		return nil, s.Grants.Refuse(caller, name, nameTaken(name, last.Provider.ID()))
	case reserved && owner.ID != p.ID && !ours:
		return nil, s.Grants.Refuse(caller, name, nameTaken(name, owner.ID))
	}
	return nil, nil
}

func nameTaken(name, provider string) error {
	return problem.New(problem.NameTaken, "The name %s belongs to %s. Choose another name.", name, provider)
}
