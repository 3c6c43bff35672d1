package pages

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
)

// setsUpApps reports whether the reader can act on advice about OAuth apps and providers' consoles.
func (v *visit) setsUpApps() bool {
	return v.session != nil && v.session.User.Operator || v.isAdmin()
}

func (v *visit) isAdmin() bool { return v.member != nil && v.member.Role == org.Admin }

// scopeLabel puts a scope in the manifest's words. One that has none and is a URL is cut to its telling part.
func scopeLabel(p *manifest.Provider, scope string) string {
	label := p.ScopeLabel(scope)
	u, err := url.Parse(label)
	if label != scope || err != nil || u.Host == "" {
		return label
	}
	return cmp.Or(strings.TrimPrefix(strings.Trim(u.Path, "/"), "auth/"), u.Host)
}

// inOwnWords rewords, for the reader, a refusal that was written for a workflow's author.
func (v *visit) inOwnWords(failure *problem.Error, provider *manifest.Provider) string {
	switch {
	case failure.Code == problem.NotConnected && v.name != "":
		return v.name + " is not connected. You can connect it now."
	case failure.Code == problem.MissingScopes && len(failure.Scopes) > 0 && provider != nil:
		return notGranted(provider, failure.Scopes)
	case v.setsUpApps():
	case failure.Code == problem.ClientMisconfigured:
		return "This provider is not set up yet, or not correctly. Nothing is wrong with your account; tell an admin or the operator."
	case provider == nil:
	case failure.Code == problem.ReconnectRequired:
		return "That did not work, because " + provider.Name + " no longer accepts this connection."
	case failure.Reason == "api_disabled":
		return "This part of " + provider.Name + " is turned off for grantd. An admin or the operator can turn it on."
	}
	return failure.Detail
}
