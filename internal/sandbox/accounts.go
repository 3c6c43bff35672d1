package sandbox

import (
	"net/http"
	"slices"
	"strings"
	"time"

	"google.golang.org/api/calendar/v3"
)

// The sample accounts. Ana and Ben are colleagues who share most files; Chloé
// works elsewhere and has no files, mail or events.
const (
	Ana   = "ana@example.com"
	Ben   = "ben@example.com"
	Chloe = "chloe@example.org"
)

type account struct {
	ID, Email, Name string

	consented []string   // every scope granted to the app since the last revocation
	mailbox   []*message // newest first
	drafts    []*message
	labels    []label // those that the user made
	events    []*calendar.Event
}

func sampleAccounts(now time.Time) []*account {
	return []*account{
		{ID: "108300000000000000001", Email: Ana, Name: "Ana Duarte", mailbox: sampleMail(now, Ana), drafts: sampleDrafts(now), events: sampleEvents(now, Ana)},
		{ID: "108300000000000000002", Email: Ben, Name: "Ben Okafor", mailbox: sampleMail(now, Ben), events: sampleEvents(now, Ben)},
		{ID: "108300000000000000003", Email: Chloe, Name: "Chloé Martin"},
	}
}

// Initial stands in for the account's picture.
func (a *account) Initial() string { return a.Name[:1] }

func (s *Sandbox) account(emailOrID string) *account {
	for _, a := range s.accounts {
		if strings.EqualFold(a.Email, emailOrID) || a.ID == emailOrID {
			return a
		}
	}
	return nil
}

// userinfo serves the OpenID Connect endpoint, or the older one that has other
// names for the same fields.
func (s *Sandbox) userinfo(openID bool) http.HandlerFunc {
	type info struct {
		Sub           string `json:"sub,omitempty"`
		ID            string `json:"id,omitempty"`
		Email         string `json:"email,omitempty"`
		EmailVerified bool   `json:"email_verified,omitempty"`
		VerifiedEmail bool   `json:"verified_email,omitempty"`
		Name          string `json:"name,omitempty"`
	}
	return func(w http.ResponseWriter, r *http.Request) {
		s.perform("oauth.userinfo", injectedAPIError, func() reply {
			t := s.bearer(r)
			if t == nil || !slices.Contains(t.scopes, scopeOpenID) {
				return unauthenticated()
			}
			var out info
			if t.has("userinfo.email") {
				out.Email, out.EmailVerified, out.VerifiedEmail = t.account.Email, openID, !openID
			}
			if t.has("userinfo.profile") {
				out.Name = t.account.Name
			}
			if openID {
				out.Sub = t.account.ID
			} else {
				out.ID = t.account.ID
			}
			return ok(out)
		}).write(w)
	}
}
