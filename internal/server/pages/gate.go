package pages

import (
	"crypto/subtle"
	"errors"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
)

// gate refuses a visit that may not reach a route.
type gate func(*visit) error

var errSignedOut = errors.New("signed out")

// callback admits what another site sends. Its handler checks a state instead.
func callback(*visit) error { return nil }

// anyone admits a visitor who may be signed out.
func anyone(v *visit) error { return checkForm(v, v.token, v.browser) }

func signedIn(v *visit) error {
	if v.session == nil {
		return errSignedOut
	}
	return checkForm(v, v.token)
}

func member(v *visit) error { return memberOf(v, v.c.Params("org")) }

// memberOrLink admits to a flow: a member of the org in the query, or the
// holder of a host application's connect link.
func memberOrLink(v *visit) error {
	if v.form.Has("link") {
		return anyone(v)
	}
	slug := v.form.Get("org")
	if slug == "" && v.session != nil {
		if len(v.session.Orgs) != 1 {
			return problem.New(problem.InvalidRequest, "This address does not say which org to connect. Start from the org's integrations page.")
		}
		slug = v.session.Orgs[0].OrgSlug
	}
	if err := memberOf(v, slug); err != nil {
		return err
	}
	if v.form.Get("personal") == "1" {
		v.caller = v.caller.For(v.session.User.Email)
	}
	return nil
}

func memberOf(v *visit, slug string) error {
	if err := signedIn(v); err != nil {
		return err
	}
	if v.member = v.session.In(slug); v.member != nil {
		v.caller = access.Member(v.actor(), v.member.OrganizationID, slug)
		if v.lastOrg() != v.member {
			v.setCookie(orgCookie, slug, login.SignInLifetime)
		}
		return nil
	}
	if org, err := v.p.Orgs.BySlug(v.ctx, slug); err == nil {
		_ = v.refuse(org.ID, "Not a member.") // the org is told; the visitor is not told that it exists
	}
	return problem.New(problem.NotFound, "You are signed in as %s, who is in no org called %.64q. Ask one of its admins for an invitation.",
		v.session.User.Email, slug)
}

// lastOrg is the org that a signed-in user was last in, or else their first. It may be nil.
func (v *visit) lastOrg() *org.Membership {
	if last := v.session.In(v.cookie(orgCookie)); last != nil || len(v.session.Orgs) == 0 {
		return last
	}
	return &v.session.Orgs[0]
}

func admin(v *visit) error {
	if err := member(v); err != nil || v.member.Role == org.Admin {
		return err
	}
	return v.refuse(v.member.OrganizationID, "Only an admin of this org can manage its members, keys and OAuth apps, or read its audit trail.")
}

func operator(v *visit) error {
	if err := signedIn(v); err != nil || v.session.User.Operator {
		return err
	}
	return v.refuse("", "Only an operator of this grantd can see its providers, orgs, people and service keys.")
}

func (v *visit) refuse(orgID, why string) error {
	return v.p.Trail.Refuse(&access.Caller{Actor: v.actor(), OrgID: orgID}, "", problem.New(problem.Forbidden, "%s", why))
}

// checkForm refuses what no database can store, and a post that did not come
// from a page drawn for the holder of one of the secrets.
func checkForm(v *visit, secrets ...string) error {
	for key, values := range v.form {
		if text := key + " " + strings.Join(values, " "); !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
			return problem.New(problem.InvalidRequest, "The field %.64q holds something that is not UTF-8 text. Go back and type it again.", key)
		}
	}
	if !v.posted() {
		return nil
	}
	// A neighbouring host can plant a cookie, so same-site is refused too.
	if site := v.c.Get("Sec-Fetch-Site"); site != "cross-site" && site != "same-site" {
		for _, secret := range secrets {
			if secret != "" && subtle.ConstantTimeCompare([]byte(v.form.Get("csrf")), []byte(csrfToken(secret))) == 1 {
				return nil
			}
		}
	}
	return problem.New(problem.Forbidden,
		"This form is out of date, or came from another site. Go back, reload the page and try again. grantd needs cookies, and must be opened at %s.", v.p.BaseURL)
}

func csrfToken(secret string) string { return login.Derive(secret, "csrf") }

// askToSignIn sends a signed-out visitor to the login page, and afterwards back.
func (v *visit) askToSignIn() error {
	if v.posted() {
		v.flash(notice{Tone: warn, Text: "You were signed out, so nothing was changed. Sign in and try again."})
		return v.redirect("/login")
	}
	next := strings.TrimPrefix(string(v.c.Context().URI().PathOriginal()), v.p.prefix)
	if len(v.form) > 0 {
		next += "?" + v.form.Encode()
	}
	return v.redirect(loginPath(localPath(next)))
}

func loginPath(next string) string {
	if next == "/" {
		return "/login"
	}
	return "/login?next=" + url.QueryEscape(next)
}

// maxNext keeps a path to return to small enough for a cookie.
const maxNext = 2000

// localPath returns next if it is one of our own paths, and otherwise the home page.
func localPath(next string) string {
	u, err := url.Parse(next)
	if err != nil || !strings.HasPrefix(next, "/") || strings.Contains(u.Path, `\`) || u.Host != "" ||
		strings.HasPrefix(next, "//") || strings.HasPrefix(u.Path, "//") || strings.Contains(u.Path, "/.") || len(next) > maxNext {
		return "/"
	}
	if query := u.Query(); strings.HasPrefix(u.Path, "/oauth/") {
		query.Set("confirm", "1") // signing in must not hide that another site started a flow
		u.RawQuery = query.Encode()
	}
	return u.String()
}
