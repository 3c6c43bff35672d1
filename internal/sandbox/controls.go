package sandbox

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"time"
)

// Failure makes an operation go wrong. OAuth's operations are oauth.exchange,
// oauth.refresh, oauth.assertion, oauth.revoke and oauth.userinfo. The APIs' go by Google's
// method names, such as sheets.values.append or drive.files.list.
type Failure struct {
	Op      string
	Times   int    // how many calls fail; zero means one
	Status  int    // zero drops the connection with no reply
	Reason  string // an OAuth error code, or an API error's reason
	Message string // an API error's text, in place of its status's name
	Late    bool   // the operation takes effect first, and only its reply is lost
}

// Fail queues a failure for the next calls of its operation.
func (s *Sandbox) Fail(f Failure) {
	defer s.lock()()
	f.Times = cmp.Or(f.Times, 1)
	s.failures = append(s.failures, &f)
}

// Recover forgets the failures that are still queued.
func (s *Sandbox) Recover() {
	defer s.lock()()
	s.failures = nil
}

// Calls counts the requests for an operation, failed ones included.
func (s *Sandbox) Calls(op string) int {
	defer s.lock()()
	return s.calls[op]
}

// Operations maps each API operation to the short names of the scopes that it accepts.
func (s *Sandbox) Operations() map[string][]string { return maps.Clone(s.scopes) }

// Notified lists whom Google has emailed about a shared file or an event, oldest first.
func (s *Sandbox) Notified() []string {
	defer s.lock()()
	return slices.Clone(s.notified)
}

// SetTokenLifetime sets how long the access tokens issued from now on last.
func (s *Sandbox) SetTokenLifetime(d time.Duration) {
	defer s.lock()()
	s.lifetime = d
}

// ExpireTokens ends every access token early. Refresh tokens keep working.
func (s *Sandbox) ExpireTokens() {
	defer s.lock()()
	clear(s.access)
}

// RevokeAccount does what a user does by removing the app's access in their
// Google account: every token of theirs dies.
func (s *Sandbox) RevokeAccount(email string) {
	defer s.lock()()
	if a := s.account(email); a != nil {
		s.endGrant(a)
	}
}

// Accepts reports whether an access token is live, and whose it is.
func (s *Sandbox) Accepts(accessToken string) (email string, ok bool) {
	defer s.lock()()
	t := s.liveToken(accessToken)
	if t == nil {
		return "", false
	}
	return t.account.Email, true
}

// Issue grants scopes without a flow, and returns the tokens that one would bring.
func (s *Sandbox) Issue(email string, scopes ...string) (accessToken, refreshToken string) {
	defer s.lock()()
	refreshToken = randomID(refreshPrefix)
	s.refresh[refreshToken] = &token{account: s.account(email), scopes: canonicalScopes(scopes)}
	return s.mint(s.refresh[refreshToken]).AccessToken, refreshToken
}

// DisableAPI turns off sheets, drive, docs, gmail or calendar, as in a Cloud
// project where nobody has enabled it.
func (s *Sandbox) DisableAPI(api string) {
	defer s.lock()()
	s.disabled[api] = true
}

// perform counts a call and runs it, unless a queued failure takes its place.
// shape words that failure as the endpoint would.
func (s *Sandbox) perform(op string, shape func(status int, reason string) reply, run func() reply) reply {
	defer s.lock()()
	s.calls[op]++
	for _, f := range s.failures {
		if f.Op != op || f.Times == 0 {
			continue
		}
		f.Times--
		if f.Late {
			run()
		}
		if f.Status == 0 {
			panic(http.ErrAbortHandler)
		}
		if f.Message != "" {
			return apiError(f.Status, f.Reason, "%s", f.Message)
		}
		return shape(f.Status, f.Reason)
	}
	return run()
}
