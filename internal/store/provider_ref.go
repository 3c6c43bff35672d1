package store

import (
	"cmp"
	"strings"
)

// DefaultMethod is the way of connecting that a manifest's top level describes.
const DefaultMethod = "default"

// ProviderRef is a provider and a method, as rows hold them: ID or ID:METHOD.
//
// A server of database version 2 knows nothing of methods, owners or orgs'
// apps. It takes the long form for a provider whose manifest is missing, and so
// neither serves nor ends such a grant during a rolling upgrade.
type ProviderRef string

// NewProviderRef uses the short form only for a plain grant: a shared one, by
// the default method and the operator's app.
func NewProviderRef(id, method string, plain bool) ProviderRef {
	if method = cmp.Or(method, DefaultMethod); plain && method == DefaultMethod {
		return ProviderRef(id)
	}
	return ProviderRef(id + ":" + method)
}

// ID is the provider's id.
func (r ProviderRef) ID() string {
	id, _, _ := strings.Cut(string(r), ":")
	return id
}

// Method is the method's id.
func (r ProviderRef) Method() string {
	_, method, _ := strings.Cut(string(r), ":")
	return cmp.Or(method, DefaultMethod)
}

// Plain reports whether r has the short form.
func (r ProviderRef) Plain() bool { return !strings.Contains(string(r), ":") }
