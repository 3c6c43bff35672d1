package oauth

import (
	"encoding/base64"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/grantd/grantd/internal/manifest"
)

const (
	// telltale is how many bytes in a row make text an echo of a secret.
	// Providers echo prefixes as well as whole tokens.
	telltale = 8
	maxQuote = 200
	maxCode  = 64
)

// secrets are what a provider's words must not repeat.
type secrets []string

// secrets lists what the call sent and its reply may have issued, in each of
// the encodings that it travelled in.
func (c call) secrets(r reply) secrets {
	id, secret := c.values["client_id"], c.values["client_secret"]
	plain := []string{
		secret, c.values["code"], c.values["access_token"], c.values["refresh_token"], c.params["code_verifier"],
		c.values["jwt"], c.values["client_assertion"],
		token(r.body.Get(c.spec.Response.AccessToken)), token(r.body.Get(c.spec.Response.RefreshToken)),
	}
	plain = append(plain, c.provider.Secrets(c.values)...)
	if headers, _ := c.provider.APIHeaders(c.values); c.provider.API.Basic != (manifest.Basic{}) {
		plain = append(plain, strings.TrimPrefix(headers["Authorization"], "Basic "))
	}
	all := secrets{basic(id, secret), basic(url.QueryEscape(id), url.QueryEscape(secret))}
	for _, s := range plain {
		if s != "" {
			all = append(all, s, url.QueryEscape(s))
		}
	}
	return all
}

func basic(id, secret string) string {
	return base64.StdEncoding.EncodeToString([]byte(id + ":" + secret))
}

// appearIn looks only as far into text as a message would show.
func (all secrets) appearIn(text string) bool {
	text = text[:min(len(text), 5*maxQuote)]
	return slices.ContainsFunc(all, func(secret string) bool {
		n := min(len(secret), telltale)
		for i := 0; i+n <= len(text); i++ {
			if strings.Contains(secret, text[i:i+n]) {
				return true
			}
		}
		return false
	})
}

var tokenLike = regexp.MustCompile(`[\w.~+/=%-]{24,}`)

// quote returns the first line of a provider's description, shortened, or ""
// if it repeats a secret.
func (all secrets) quote(description string) string {
	if end := strings.IndexFunc(description, func(r rune) bool { return !unicode.IsPrint(r) }); end >= 0 {
		description = description[:end]
	}
	description = strings.TrimSpace(strings.ToValidUTF8(description, "?"))
	if all.appearIn(description) {
		return ""
	}
	if runes := []rune(description); len(runes) > maxQuote {
		description = string(runes[:maxQuote]) + "…"
	}
	return maskTokens(description)
}

// maskTokens hides long runs with a digit in them, which may be secrets that we
// have not seen.
func maskTokens(text string) string {
	return tokenLike.ReplaceAllStringFunc(text, func(run string) string {
		if strings.ContainsAny(run, "0123456789") {
			return "…"
		}
		return run
	})
}

var notInCode = regexp.MustCompile(`[^A-Za-z0-9_.-]+`)

// asCode makes a provider's error fit for a log field, a URL or a hint's key.
func asCode(s string) string {
	return strings.Trim(notInCode.ReplaceAllString(s[:min(len(s), maxCode)], "_"), "_.")
}
