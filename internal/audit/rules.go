package audit

import (
	"unique"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
)

// throttled is not among Refuse's kinds, where a provider's rate limit would count as the key's.
var throttled = &kind{Refused, string(problem.RateLimited)}

// Throttled counts a request that was over its key's rate.
func (t *Trail) Throttled(caller *access.Caller) { t.count(caller, unique.Make(""), throttled) }

// RefuseByRule is Refuse for a check of a key's rules, which comes before the credential's name is checked.
func (t *Trail) RefuseByRule(caller *access.Caller, name string, err error) error {
	if !manifest.ValidName(name) {
		return t.Refuse(caller, "", err)
	}
	return t.Refuse(caller, caller.Stored(name), err)
}
