// Package grant reads and changes the row behind a connection. Every way of
// reaching a credential passes through its CheckAccess.
package grant

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/audit"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
)

// Records are every org's grants. They are safe for concurrent use.
type Records struct {
	Store     *store.Store
	Manifests *manifest.Registry
	Trail     *audit.Trail
	Jobs      Jobs
	Log       *slog.Logger
	BaseURL   string
}

// Grant is a row with its provider's manifest.
type Grant struct {
	*store.Grant
	Manifest *manifest.Provider
	Catalog  *manifest.Catalog // where Manifest came from
}

// CanRefresh reports whether the grant has what it takes to get a new token.
func (g Grant) CanRefresh() bool { return g.Manifest.CanRefresh(len(g.RefreshToken) > 0) }

// CheckAccess checks a caller's right to a credential, and records a refusal.
func (r *Records) CheckAccess(caller *access.Caller, name string, anyOf ...access.Permission) error {
	if !manifest.ValidName(name) {
		return problem.New(problem.InvalidRequest,
			"%.80q is not a credential name. Use 1 to 64 lower-case letters, digits, _ or -, such as acme_token.", name)
	}
	return r.Refuse(caller, name, caller.Check(name, anyOf...))
}

// Refuse counts err in the audit trail if it is a refusal, and returns it.
func (r *Records) Refuse(caller *access.Caller, name string, err error) error {
	if err == nil {
		return nil
	}
	return r.Trail.Refuse(caller, caller.Stored(name), err)
}

// Find returns the live grant that holds a name, connected or not.
func (r *Records) Find(ctx context.Context, caller *access.Caller, name string) (*store.Grant, error) {
	g, err := r.Store.LiveGrant(ctx, caller.OrgID, caller.Stored(name))
	if errors.Is(err, store.ErrNotFound) {
		return nil, r.notConnected(ctx, &r.Store.Reader, caller, name)
	}
	return g, err
}

// Load is Find with the manifest, which must be there.
func (r *Records) Load(ctx context.Context, caller *access.Caller, name string) (Grant, error) {
	row, err := r.Find(ctx, caller, name)
	if err != nil {
		return Grant{}, err
	}
	return r.WithManifest(row)
}

// WithManifest pairs a row with its manifest.
func (r *Records) WithManifest(row *store.Grant) (Grant, error) {
	catalog := r.Manifests.Catalog()
	p, ok := manifestIn(catalog, row.Provider)
	if _, hasFile := catalog.Get(row.Provider.ID()); !ok && hasFile {
		return Grant{}, problem.New(problem.ProviderMissing,
			"The manifest of %s no longer has the method %s as it was. The connection is kept, and works again once the operator puts that back; or connect it anew.",
			row.Provider.ID(), row.Provider.Method())
	} else if !ok {
		return Grant{}, problem.New(problem.ProviderMissing,
			"The manifest of %s is gone. The connection is kept, and works again once the operator puts %[1]s.yaml back.", row.Provider.ID())
	}
	return Grant{row, p, catalog}, nil
}

// Manifest returns the manifest that a row refers to.
func (r *Records) Manifest(ref store.ProviderRef) (*manifest.Provider, bool) {
	return manifestIn(r.Manifests.Catalog(), ref)
}

func manifestIn(catalog *manifest.Catalog, ref store.ProviderRef) (*manifest.Provider, bool) {
	p, ok := catalog.Method(ref.ID(), ref.Method())
	// A plain grant came from a consent, and a file that has changed its flow cannot serve it.
	if !ok || ref.Plain() && !p.UsesBrowser() {
		return nil, false
	}
	return p, true
}

// Ref is the reverse of Manifest. See store.ProviderRef for plain.
func Ref(p *manifest.Provider, plain bool) store.ProviderRef {
	return store.NewProviderRef(p.ID, p.Method, plain && p.UsesBrowser() && p.MCP.URL == "" && !slices.ContainsFunc(p.InputOrder, p.IsSecret))
}

// Provider returns the manifest that a request names, or a problem with the
// given code. An empty method is the default.
func (r *Records) Provider(id, method string, code problem.Code) (*manifest.Provider, error) {
	catalog := r.Manifests.Catalog()
	if p, ok := catalog.Method(id, method); ok {
		return p, nil
	}
	p, ok := catalog.Get(id)
	if !ok {
		return nil, problem.New(code, "There is no provider %.64q. Choose one from the list of providers.", id)
	}
	var ids []string
	for _, m := range p.AllMethods() {
		ids = append(ids, m.MethodID())
	}
	return nil, problem.New(code, "%s has no method %.64q. Choose one of %s.", p.Name, method, strings.Join(ids, ", "))
}

// Update changes the live grant that holds a name, in one transaction.
func (r *Records) Update(ctx context.Context, caller *access.Caller, name string, change func(*store.Tx, *store.Grant) error) error {
	return r.Store.Tx(ctx, func(tx *store.Tx) error {
		g, err := tx.LockGrant(ctx, caller.OrgID, caller.Stored(name))
		if errors.Is(err, store.ErrNotFound) {
			return r.notConnected(ctx, &tx.Reader, caller, name)
		} else if err != nil {
			return err
		}
		return change(tx, g)
	})
}

// UpdateVersion changes a grant, unless its tokens have been replaced since it was read.
func (r *Records) UpdateVersion(ctx context.Context, read *store.Grant, change func(*store.Tx, *store.Grant) error) error {
	return r.Store.Tx(ctx, func(tx *store.Tx) error {
		g, err := tx.LockGrant(ctx, read.OrganizationID, read.CredentialName)
		if errors.Is(err, store.ErrNotFound) || err == nil && g.Version() != read.Version() {
			return nil
		} else if err != nil {
			return err
		}
		return change(tx, g)
	})
}
