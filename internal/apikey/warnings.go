package apikey

import (
	"context"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
)

// Reviewer finds what is allowed in a key but is probably a mistake.
type Reviewer struct {
	connected []store.ConnectedName
	actions   map[string]bool
}

// Reviewer returns one for an org's keys. It takes every built-in action's id, and whether it is read-only.
func (k *Keys) Reviewer(ctx context.Context, orgID string, actions map[string]bool) (Reviewer, error) {
	connected, err := k.store.ConnectedNames(ctx, orgID)
	return Reviewer{connected, actions}, err
}

// openSubject matches a glob that is open at its start, or in the name of a GitHub repository's owner.
var openSubject = regexp.MustCompile(`^(?:repo:[^/]*|[^:]*)\*`)

// Warnings describes the patterns that match nothing, or far too much.
func (r Reviewer) Warnings(s Spec) (warnings []string) {
	s.normalize()
	for _, pattern := range s.Allow {
		matches := func(c store.ConnectedName) bool {
			name, _, personal := strings.Cut(c.CredentialName, "@")
			matched, _ := path.Match(pattern, name)
			return matched && (!personal || slices.Contains(s.Can, access.Personal))
		}
		if pattern != "*" && !slices.ContainsFunc(r.connected, matches) {
			warnings = append(warnings, fmt.Sprintf("%s matches no connection yet.", pattern))
		}
	}
	for _, glob := range s.Rules.Actions {
		if !r.matchesAnAction(glob, false) {
			warnings = append(warnings, fmt.Sprintf("%s matches no action.", glob))
		} else if s.Rules.ReadOnly && !r.matchesAnAction(glob, true) {
			warnings = append(warnings, fmt.Sprintf("%s matches no read-only action.", glob))
		}
	}
	for _, route := range s.Rules.Routes {
		if strings.Contains(route, " /v1/credentials/") || strings.Contains(route, " /proxy/") {
			warnings = append(warnings, fmt.Sprintf("%s looks like a path of grantd's. A route is the part after /proxy.", route))
		}
	}
	if openSubject.MatchString(s.Trust.Subject) {
		warnings = append(warnings, fmt.Sprintf("The subject %s may let in strangers, if others use the same issuer.", s.Trust.Subject))
	}
	return warnings
}

func (r Reviewer) matchesAnAction(glob string, mustBeReadOnly bool) bool {
	set, _, _ := strings.Cut(glob, ".")
	isBuiltIn := false
	for id, readOnly := range r.actions {
		if access.Match(glob, id) && (readOnly || !mustBeReadOnly) {
			return true
		}
		isBuiltIn = isBuiltIn || strings.HasPrefix(id, set+".")
	}
	// A remote server's tools are named after its provider, and only that server knows them.
	return !isBuiltIn && set != glob && slices.ContainsFunc(r.connected, func(c store.ConnectedName) bool { return c.Provider == set })
}
