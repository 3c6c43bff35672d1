package pages

import (
	"context"
	"errors"
	"maps"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/login"
	"github.com/grantd/grantd/internal/org"
	"github.com/grantd/grantd/internal/problem"
)

// policy allows only our own files. form-action is added to it, except by
// visit.formsMayLeave.
const policy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'"

type handler func(*visit) error

// visit is one request for a page.
type visit struct {
	p    *Pages
	c    *fiber.Ctx
	ctx  context.Context
	form url.Values // the query, with a posted form laid over it

	browser string         // a random cookie; see visit.browserSecret
	token   string         // the sign-in cookie, if it is valid
	session *login.Session // nil when signed out

	member *org.Membership // with caller, set by the member and admin gates
	caller *access.Caller
	name   string // the connection that the address is about, set by its gate

	notice     *notice
	failedTest bool // Test connection has just failed, and notice has its code
}

func (p *Pages) serve(who gate, next handler) fiber.Handler {
	return func(c *fiber.Ctx) error {
		c.Set(fiber.HeaderContentSecurityPolicy, policy+"; form-action 'self'")
		c.Set(fiber.HeaderXFrameOptions, "DENY")
		c.Set(fiber.HeaderXContentTypeOptions, "nosniff")
		c.Set(fiber.HeaderReferrerPolicy, "same-origin")
		c.Set(fiber.HeaderCacheControl, "no-store")

		v := &visit{p: p, c: c, ctx: c.UserContext(), form: formOf(c)}
		for _, step := range []handler{identify, handler(who), next} {
			if err := step(v); errors.Is(err, errSignedOut) {
				return v.askToSignIn()
			} else if err != nil {
				return v.showError(err)
			}
		}
		return nil
	}
}

// notFound gives a browser a page, in place of the API's reply, for an address that has no route.
func (p *Pages) notFound(c *fiber.Ctx) error {
	err := c.Next()
	refusal, ok := errors.AsType[*fiber.Error](err)
	if !ok || refusal.Code != fiber.StatusNotFound || !strings.HasPrefix(c.Get(fiber.HeaderAccept), fiber.MIMETextHTML) {
		return err
	}
	return p.serve(callback, func(*visit) error {
		return problem.New(problem.NotFound, "There is no page at this address. Check it for a typing slip.")
	})(c)
}

func identify(v *visit) (err error) {
	v.browser = v.cookie(browserCookie)
	if v.session, err = v.p.Accounts.Session(v.ctx, v.cookie(sessionCookie)); err != nil {
		v.session = nil
	} else if v.session != nil {
		v.token = v.cookie(sessionCookie)
	}
	return err
}

func formOf(c *fiber.Ctx) url.Values {
	form, posted := url.Values{}, url.Values{}
	for key, value := range c.Context().QueryArgs().All() {
		form.Add(string(key), string(value))
	}
	for key, value := range c.Context().PostArgs().All() {
		posted.Add(string(key), string(value))
	}
	maps.Copy(form, posted)
	return form
}

func (v *visit) posted() bool { return v.c.Method() == fiber.MethodPost }

func (v *visit) actor() access.Actor { return v.session.User.Actor() }

// orgPath is the path of one of the current org's pages.
func (v *visit) orgPath(page string) string { return "/orgs/" + v.member.OrgSlug + page }

// redirect sends the browser to one of our own paths.
func (v *visit) redirect(path string) error { return v.leave(v.p.prefix + path) }

// leave sends the browser to a provider, an issuer or a host application.
func (v *visit) leave(address string) error { return v.c.Redirect(address, fiber.StatusSeeOther) }

// formsMayLeave is for a page whose form ends at another site. Browsers hold
// every redirect after a post to form-action, and a provider's are not ours to list.
func (v *visit) formsMayLeave() { v.c.Set(fiber.HeaderContentSecurityPolicy, policy) }

// done ends a change that worked: it redirects, and says so on the next page.
func (v *visit) done(path, message string) error {
	v.flash(notice{Tone: good, Text: message})
	return v.redirect(path)
}

// again ends a change that failed: it draws the form again, with the reason
// and with what was typed.
func (v *visit) again(err error, show handler) error {
	v.notice = &notice{Tone: bad, Text: v.inOwnWords(v.report(err), nil)}
	return show(v)
}

// report sets the reply's status from an error, and logs what the page may not show.
func (v *visit) report(err error) *problem.Error {
	failure := problem.From(err)
	if failure.Cause != nil {
		v.p.Log.Error("page failed", "route", v.c.Route().Path, "code", failure.Code, "error", failure.Cause)
	}
	if failure.RetryAfter > 0 {
		v.c.Set(fiber.HeaderRetryAfter, strconv.Itoa(int((failure.RetryAfter+time.Second-1)/time.Second)))
	}
	v.c.Status(failure.Status())
	return failure
}

type errorView struct {
	frame
	Code   problem.Code
	Text   string
	Action *link
}

var errorTitles = map[problem.Code]string{
	problem.InvalidRequest:      "That did not work",
	problem.StateInvalid:        "This attempt is no longer valid",
	problem.Forbidden:           "That is not allowed",
	problem.NotFound:            "Nothing here",
	problem.NotConnected:        "Not connected",
	problem.RateLimited:         "Too many at once",
	problem.ClientMisconfigured: "Not set up yet",
}

func (v *visit) showError(err error) error {
	failure := v.report(err)
	title, ok := errorTitles[failure.Code]
	if !ok {
		title = "Something went wrong"
	}
	view := &errorView{Code: failure.Code, Text: v.inOwnWords(failure, nil)}
	switch {
	case failure.Code != problem.NotConnected || v.name == "":
	case v.caller.User != "" && v.caller.User != v.self():
		view.Text = v.name + " is not connected for " + v.caller.User + "."
	default:
		view.Action = &link{"Add a connection", v.p.prefix + v.orgPath("/integrations?view=add")}
		if provider, ok := v.p.Manifests.Catalog().ByCredential(v.name); ok {
			view.Action = &link{"Connect " + provider.Name, v.addURL(provider, v.caller.User != "")}
		}
	}
	return v.render("error", title, view)
}
