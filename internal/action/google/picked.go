package google

import (
	"slices"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/problem"
)

// UsesPicker reports whether a provider's consent screen is also Google's Picker.
func UsesPicker(p *manifest.Provider) bool { return p.Authorize.Params["trigger_onepick"] != nil }

// outOfReach explains a refusal by the drive.file scope, which covers only the
// files that grantd made or a member picked. It is nil if a wider scope was granted.
func (s session) outOfReach(reason string) *problem.Error {
	narrow, full := scopes("drive.file")[0], scopes("drive")[0]
	wider := slices.DeleteFunc(slices.Clone(s.scopes), func(scope string) bool { return scope == narrow })
	if len(wider) == len(s.scopes) || s.granted(wider...) {
		return nil
	}
	if UsesPicker(s.conn.Provider) {
		p := rejected(reason, "%s reaches only the files that were picked for it or that grantd made, and this %s is not among them. Check the id, or have a member pick it on the connection's page.", s.conn.Name, s.thing)
		p.ConnectURL = s.conn.ConnectURL()
		return p
	}
	if changesDrive := s.set == driveAPI.set && !slices.Contains(wider, scopes("drive.readonly")[0]); changesDrive && s.offered(full) != "" {
		p := problem.From(s.conn.Require(full))
		p.Detail = "With drive.file, grantd can change only the files and folders that it made. " + p.Detail
		return p
	}
	return rejected(reason, "%s has only the drive.file scope for this, which reaches no %s that grantd did not make. Check the id, or use a connection with %s.", s.conn.Name, s.thing, wider[0])
}
