package oauth

import (
	"net/http"
	"strconv"

	"github.com/grantd/grantd/internal/manifest"
)

// MaxErrorBody is the largest body in which RefusesToken looks for an error code.
const MaxErrorBody = 16 << 10

// errorOnlyFields hold an error code even in a 200, where a field such as
// status or type is more likely the caller's own data.
var errorOnlyFields = manifest.Words("code error_code errorCode errcode errors.0.code errors.0.extensions.code")

// RefusesToken reports whether an answer from the provider's API says that the
// access token is no good: a 401, or one of api.dead_errors. The body matters
// only to a manifest that has those, and may be nil.
func RefusesToken(p *manifest.Provider, status int, body []byte) bool {
	if len(p.API.DeadErrors) == 0 {
		return status == http.StatusUnauthorized
	}
	r := reply{status: status}
	if len(body) <= MaxErrorBody {
		r.body = readDocument(body)
	}
	return refusesToken(p, r)
}

func refusesToken(p *manifest.Provider, r reply) bool {
	said := call{spec: p.Account.Request}.errorCodes(r)
	if r.status >= 400 || len(said) > 0 {
		said = append(said, r.description())
	}
	for _, name := range errorOnlyFields {
		said = append(said, token(r.body.Get(name)))
	}
	return r.status == http.StatusUnauthorized || among(p.API.DeadErrors, append(said, "http_"+strconv.Itoa(r.status))...) != ""
}
