package flow

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
)

// manifestErrors are about what the manifest asks for, whoever's secret was sent.
var manifestErrors = []string{"invalid_scope", "unsupported_grant_type"}

// refusalErrors are how login endpoints turn a secret down without a 401.
var refusalErrors = manifest.Words("access_denied unauthorized invalid_credentials bad_credentials invalid_password authentication_failed")

// assignBlame reclassifies a failed token request by whose secret was refused.
// A member's ends the connection until they mend it. The operator's ends nothing.
func assignBlame(p *manifest.Provider, err error) error {
	failure, ok := errors.AsType[*oauth.Error](err)
	if !ok || failure.Passes {
		return err
	}
	aboutClient := failure.Class == oauth.Misconfigured && (failure.Status != 0 || failure.Code == oauth.CodeBadKey) && !slices.Contains(manifestErrors, failure.Code)
	refused := failure.Class == oauth.Transient && !failure.Retry && (failure.Status == http.StatusUnauthorized || slices.Contains(refusalErrors, strings.ToLower(failure.Code)))
	hasSecret := slices.ContainsFunc(p.InputOrder, p.IsSecret)
	switch {
	case aboutClient && (!p.NeedsApp || p.Inputs["client_secret"].Secret), refused && hasSecret:
		failure.Class = oauth.Dead
	case refused:
		failure.Class = oauth.Misconfigured
	}
	return failure
}

// Refused reports whether Obtain failed because of what the member gave, and not
// because of an outage or of something that only the operator can mend.
func Refused(p *manifest.Provider, failure *oauth.Error) bool {
	switch {
	case failure.Class == oauth.Dead:
		return true
	case failure.Retry || failure.Passes || failure.Status == 0:
		return failure.Code == "account_unknown" || failure.Code == "capture_missing" || failure.Code == "capture_refused"
	}
	return failure.Class == oauth.Transient || !p.NeedsApp
}
