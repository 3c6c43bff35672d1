// Package org keeps organizations and who belongs to them.
package org

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// Org is an organization.
type Org = store.Organization

// Orgs creates and finds organizations, and manages their members. It trusts
// its callers to have checked that an actor may make a change.
type Orgs struct{ store *store.Store }

// New returns the orgs of a store.
func New(s *store.Store) *Orgs { return &Orgs{s} }

var slugPattern = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,63}$`)

// Create adds an org, named after its slug unless a name is given.
func (o *Orgs) Create(ctx context.Context, by access.Actor, slug, name string) (org *Org, err error) {
	err = o.store.Tx(ctx, func(tx *store.Tx) error {
		org, err = create(ctx, tx, by, slug, name)
		return err
	})
	return org, err
}

func create(ctx context.Context, tx *store.Tx, by access.Actor, slug, name string) (*Org, error) {
	if !slugPattern.MatchString(slug) {
		return nil, problem.New(problem.InvalidRequest,
			"An org's slug is 1 to 64 lower-case letters, digits, hyphens or underscores, such as acme-labs.")
	}
	name = cmp.Or(strings.TrimSpace(name), slug)
	if !text.IsLabel(name) {
		return nil, problem.New(problem.InvalidRequest, "An org's name is one line of up to %d characters.", text.MaxLabel)
	}
	org := &Org{ID: store.NewID(), Slug: slug, Name: name, CreatedAt: time.Now()}
	if err := tx.CreateOrg(ctx, org); errors.Is(err, store.ErrDuplicate) {
		return nil, problem.New(problem.NameTaken, "There is already an org %q. Choose another slug.", slug)
	} else if err != nil {
		return nil, err
	}
	return org, tx.Audit(ctx, store.Event{OrgID: org.ID, Type: "org.created", Actor: by, Detail: name})
}

// BySlug finds an org.
func (o *Orgs) BySlug(ctx context.Context, slug string) (*Org, error) {
	if slugPattern.MatchString(slug) {
		if org, err := o.store.OrgBySlug(ctx, slug); !errors.Is(err, store.ErrNotFound) {
			return org, err
		}
	}
	return nil, problem.New(problem.NotFound, "There is no org %.64q. Check the slug, or create the org first.", slug)
}

// List returns up to limit orgs in order of slug, after a page token, and the next token.
func (o *Orgs) List(ctx context.Context, after string, limit int) (orgs []Org, next string, err error) {
	if after != "" && !slugPattern.MatchString(after) {
		return nil, "", problem.New(problem.InvalidRequest, "page_token is not one that this list gave out. Start again without it.")
	}
	if orgs, err = o.store.Orgs(ctx, after, limit+1); len(orgs) > limit {
		orgs, next = orgs[:limit], orgs[limit-1].Slug
	}
	return orgs, next, err
}
