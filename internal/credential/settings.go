package credential

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/grant"
	"github.com/grantd/grantd/internal/store"
)

// A connection's settings are the defaults of its actions, and its listing is
// the files that its page offers. Their shape is the action set's business. Both
// are cleared by a disconnect, and when the account changes.

// Settings decodes a connection's settings.
func (s *Service) Settings(ctx context.Context, caller *access.Caller, name string, into any) error {
	if err := s.grants.CheckAccess(caller, name, access.List...); err != nil {
		return err
	}
	g, err := s.grants.Find(ctx, caller, name)
	if err != nil {
		return err
	}
	return json.Unmarshal([]byte(g.Settings), into)
}

// SetSettings replaces a connection's settings. Their text goes to the audit
// trail, unless the connection is personal: admins read the trail.
func (s *Service) SetSettings(ctx context.Context, caller *access.Caller, name string, settings fmt.Stringer) error {
	return s.change(ctx, caller, name, settings, func(tx *store.Tx, g *store.Grant, encoded string) error {
		g.Settings = encoded
		var detail string
		if g.Owner == "" {
			detail = settings.String()
		}
		return errors.Join(tx.UpdateGrant(ctx, g), grant.Audit(ctx, tx, "grant.settings_changed", caller.Actor, g, detail))
	})
}

// Listing decodes a connection's listing, if it has one.
func (s *Service) Listing(ctx context.Context, caller *access.Caller, name string, into any) error {
	if err := s.grants.CheckAccess(caller, name, access.Use); err != nil {
		return err
	}
	g, err := s.grants.Find(ctx, caller, name)
	if err != nil {
		return err
	}
	listing, err := s.grants.Store.Listing(ctx, g)
	if err != nil || listing == "" {
		return err
	}
	return json.Unmarshal([]byte(listing), into)
}

// SetListing stores a listing that was read with a grant, unless that has been reconnected since.
func (s *Service) SetListing(ctx context.Context, caller *access.Caller, readWith *store.Grant, listing fmt.Stringer) error {
	return s.change(ctx, caller, readWith.Name(), listing, func(tx *store.Tx, g *store.Grant, encoded string) error {
		if !grant.SameAccount(readWith, g) {
			return nil
		}
		return errors.Join(tx.SetListing(ctx, g, encoded), grant.Audit(ctx, tx, "grant.list_refreshed", caller.Actor, g, listing.String()))
	})
}

func (s *Service) change(ctx context.Context, caller *access.Caller, name string, value fmt.Stringer, save func(*store.Tx, *store.Grant, string) error) error {
	if err := s.grants.CheckAccess(caller, name, access.Manage); err != nil {
		return err
	}
	encoded, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return s.grants.Update(ctx, caller, name, func(tx *store.Tx, g *store.Grant) error { return save(tx, g, string(encoded)) })
}
