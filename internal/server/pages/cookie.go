package pages

import (
	"cmp"
	"crypto/hmac"
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/grantd/grantd/internal/login"
)

const (
	sessionCookie = "grantd_session"
	browserCookie = "grantd_browser"
	noticeCookie  = "grantd_notice"
	orgCookie     = "grantd_org"
	ssoCookie     = "grantd_sso"
)

// cookieName has browsers refuse the cookie from plain HTTP and, where there is
// no path prefix, from a neighbouring host.
func (p *Pages) cookieName(name string) string {
	switch {
	case !p.secure:
		return name
	case p.prefix != "":
		return "__Secure-" + name
	}
	return "__Host-" + name
}

func (v *visit) cookie(name string) string { return v.c.Cookies(v.p.cookieName(name)) }

// setCookie sets a cookie or, with no value, deletes it. Lax lets it come with
// a provider's redirect.
func (v *visit) setCookie(name, value string, lifetime time.Duration) {
	cookie := &fiber.Cookie{
		Name: v.p.cookieName(name), Value: value, Path: cmp.Or(v.p.prefix, "/"), MaxAge: int(lifetime.Seconds()),
		Secure: v.p.secure, HTTPOnly: true, SameSite: fiber.CookieSameSiteLaxMode,
	}
	if value == "" {
		cookie.Expires = time.Unix(1, 0)
	}
	v.c.Cookie(cookie)
}

// browserSecret identifies a browser that may be signed out. It guards that
// browser's forms, and binds a connect link's flow to it.
func (v *visit) browserSecret() string {
	if v.browser == "" {
		v.browser = rand.Text()
		v.setCookie(browserCookie, v.browser, 0)
	}
	return v.browser
}

// signIn gives the browser a new sign-in, in place of any that it had.
func (v *visit) signIn(token string) error {
	if v.token != "" {
		if err := v.p.Accounts.SignOut(v.ctx, v.token); err != nil {
			return err
		}
	}
	v.setCookie(sessionCookie, token, login.SignInLifetime)
	return nil
}

// keep leaves a value with the browser for a later request, signed so that a
// planted cookie cannot put words on our pages.
func keep[T any](v *visit, name string, value T, lifetime time.Duration) {
	text, _ := json.Marshal(value) // structs of strings
	payload := base64.RawURLEncoding.EncodeToString(text)
	v.setCookie(name, payload+"."+login.Derive(v.browserSecret(), name+payload), lifetime)
}

// take returns what keep left, once. Without it, it returns nil.
func take[T any](v *visit, name string) *T {
	payload, signature, found := strings.Cut(v.cookie(name), ".")
	if !found {
		return nil
	}
	v.setCookie(name, "", 0)
	v.c.Request().Header.DelCookie(v.p.cookieName(name))
	value := new(T)
	text, err := base64.RawURLEncoding.DecodeString(payload)
	if err != nil || v.browser == "" || !hmac.Equal([]byte(signature), []byte(login.Derive(v.browser, name+payload))) ||
		json.Unmarshal(text, value) != nil {
		return nil
	}
	return value
}
