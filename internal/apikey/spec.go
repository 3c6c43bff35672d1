package apikey

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/issuer"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// Trust names the JWTs that a key accepts in place of a secret.
type Trust = store.KeyTrust

// Spec describes a key.
type Spec struct {
	OrgID     string
	Name      string
	Can       []access.Permission // if empty: read and use, or use alone with Rules
	Allow     []string            // every name if empty
	Rules     access.Rules
	Rate      string // such as 60/m; empty for no limit
	Trust     Trust  // zero for a key with a secret
	ExpiresAt *time.Time
}

// SpecOf describes a key that exists.
func SpecOf(key *Key) Spec {
	return Spec{
		OrgID: key.OrgID(), Name: key.Name, Can: key.Permissions, Allow: key.Patterns,
		Rules: key.Rules, Rate: key.Rate, Trust: key.Trust, ExpiresAt: key.ExpiresAt,
	}
}

// applyTo sets the parts of a key that can be edited.
func (s Spec) applyTo(key *Key) {
	key.Permissions, key.Patterns, key.Rules, key.Rate = s.Can, s.Allow, s.Rules, s.Rate
}

// String describes the key in one line.
func (s Spec) String() string {
	line := fmt.Sprintf("%s: %s on %s", s.Name, access.Join(s.Can, ", "), strings.Join(s.Allow, ", "))
	if !s.Rules.IsZero() {
		line += "; only " + s.Rules.String()
	}
	if s.Rate != "" {
		line += "; up to " + s.Rate
	}
	if s.Trust.Issuer != "" {
		line += fmt.Sprintf("; for JWTs from %s with audience %s and subject %s", s.Trust.Issuer, s.Trust.Audience, s.Trust.Subject)
	}
	return line
}

// normalize fills in the defaults, and tidies what people type.
func (s *Spec) normalize() {
	s.Name, s.Rate = strings.TrimSpace(s.Name), strings.ToLower(strings.TrimSpace(s.Rate))
	s.Trust = Trust{Issuer: strings.TrimSpace(s.Trust.Issuer), Audience: strings.TrimSpace(s.Trust.Audience), Subject: strings.TrimSpace(s.Trust.Subject)}
	s.Allow, s.Rules.Actions, s.Rules.Routes = tidy(s.Allow), tidy(s.Rules.Actions), tidy(s.Rules.Routes)
	if len(s.Can) == 0 {
		if s.Can = []access.Permission{access.Use}; s.Rules.IsZero() {
			s.Can = []access.Permission{access.Read, access.Use}
		}
	}
	if len(s.Allow) == 0 {
		s.Allow = []string{"*"}
	}
}

// tidy keeps an empty entry for check to refuse, since dropping it could widen the key.
func tidy(entries []string) (tidied []string) {
	for _, entry := range entries {
		if entry = strings.Join(strings.Fields(entry), " "); !slices.Contains(tidied, entry) {
			tidied = append(tidied, entry)
		}
	}
	return tidied
}

var globPattern = regexp.MustCompile(`^[a-z0-9_*?\[\]^-]{1,128}$`)

func (s Spec) check() error {
	if !text.IsLabel(s.Name) {
		return invalid("Give the key a name of up to %d characters, such as nightly-report.", text.MaxLabel)
	}
	if err := s.checkPermissions(); err != nil {
		return err
	}
	for _, pattern := range s.Allow {
		if _, err := path.Match(pattern, ""); err != nil || !globPattern.MatchString(pattern) {
			return invalid("The pattern %.64q can match no credential name. Use lower-case letters, digits, _, - and *, such as google_*.", pattern)
		}
	}
	if _, _, ok := parseRate(s.Rate); !ok && s.Rate != "" {
		return invalid("%.64q is not a rate. Give a number of requests for a second, minute or hour: 10/s, 60/m or 1000/h.", s.Rate)
	}
	if err := s.Rules.Validate(); err != nil {
		return err
	}
	return checkTrust(s.Trust)
}

func (s Spec) checkPermissions() error {
	for _, p := range s.Can {
		switch {
		case p != access.Metrics && p != access.Personal && !slices.Contains(access.List, p):
			return invalid("%.64q is not a permission. Choose from read, use, manage, personal and metrics.", p)
		case p == access.Metrics && s.OrgID != "":
			return invalid("Metrics cover every org, so only a service key can have that permission.")
		case p == access.Personal && !(&access.Caller{Can: s.Can}).Has(access.List...):
			return invalid("The permission personal only extends read, use or manage to personal connections. Give the key one of those too.")
		case p != access.Use && p != access.Personal && !s.Rules.IsZero():
			return invalid("A key with rules cannot have the permission %s, which the rules would not limit. Give it only use, or use and personal.", p)
		}
	}
	return nil
}

func checkTrust(t Trust) error {
	if t == (Trust{}) {
		return nil
	}
	for _, claim := range []string{t.Issuer, t.Audience, t.Subject} {
		if claim == "" || len(claim) > 500 || !utf8.ValidString(claim) || strings.ContainsFunc(claim, unicode.IsControl) {
			return invalid("A key that trusts JWTs needs an issuer, an audience and a subject, each one line of up to 500 characters.")
		}
	}
	if err := issuer.CheckURL(t.Issuer); err != nil {
		return invalid("%.100q will not do: %v.", t.Issuer, err)
	}
	return nil
}

func invalid(format string, args ...any) error {
	return problem.New(problem.InvalidRequest, format, args...)
}
