package diagnose

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// nextStep says what the operator should do about a failure to connect, and whether it
// is about the OAuth app. It returns "" for an outage, and for what is a member's to mend.
func nextStep(p *manifest.Provider, e *oauth.Error, redirectURI string) (step string, aboutApp bool) {
	switch e.Code {
	case "unreadable_reply":
		return cmp.Or(e.Advice, "The reply was neither JSON nor a form, or was empty. Check that request's URL in the manifest."), false
	case "account_unknown":
		return cmp.Or(e.Advice, "Check account.url and account.id in the manifest against the provider's documentation."), false
	case "capture_missing", "capture_refused":
		return "If other accounts fail too, check that capture's from and pattern in the manifest.", false
	case "manifest_mismatch":
		return "Mend that section of the manifest.", false
	case "issuer_mismatch":
		return "Check issuer and require_iss in the manifest against the provider's documentation.", false
	case "unsupported_grant_type", "unsupported_response_type":
		return "Check that the app may use this flow in the provider's console, and how the manifest encodes its token request.", true
	case "invalid_scope":
		return "Enable the manifest's scopes for the app in the provider's console, or take the refused one out of the manifest.", true
	case oauth.CodeClockSkew:
		return "Set this server's clock right.", false
	}
	switch {
	case e.Class == oauth.Dead || e.Retry || e.Passes || e.Code == oauth.CodeNotPublic:
		return "", false
	case strings.Contains(e.Code, "redirect_uri"):
		return "Register exactly this redirect URI in the provider's console: " + redirectURI, true
	case e.Class == oauth.Misconfigured, e.Status == http.StatusUnauthorized && p.UsesBrowser():
		return "Copy the client id and secret from the provider's console again. If they are right, check token.client_auth in the manifest, which says how they are sent.", true
	case !p.UsesBrowser() && len(p.Inputs) > 0: // what the member typed may be the cause
		return "", false
	case e.Status/100 == 3, e.Status == http.StatusNotFound, e.Status == http.StatusMethodNotAllowed:
		return "Check that request's URL and method in the manifest against the provider's documentation.", false
	case e.Code == "invalid_request", e.Status == http.StatusUnsupportedMediaType:
		return "Check that request's parameters and encoding in the manifest against the provider's documentation.", false
	}
	return "", false
}
