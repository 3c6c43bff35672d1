package oauth

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/json"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/manifest"
)

// maxLifetime clamps lifetimes that stand for "never".
const maxLifetime = 10 * 365 * 24 * time.Hour

// readDocument decodes a body by its content, since Content-Type is often
// wrong: JSON first, then form encoding.
func readDocument(body []byte) gjson.Result {
	body = bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\ufeff")))
	if json.Valid(body) {
		if document := gjson.ParseBytes(body); document.IsObject() || document.IsArray() {
			return document
		}
	} else if bytes.Contains(body, []byte("=")) && !bytes.ContainsAny(body[:1], `<{["`) {
		form, _ := url.ParseQuery(string(body)) // keeps the pairs that are well formed
		return formDocument(form)
	}
	return gjson.Result{}
}

// formDocument lets paths read a form or a query as they read JSON.
func formDocument(form url.Values) gjson.Result {
	first := make(map[string]string, len(form))
	for name := range form {
		first[name] = form.Get(name)
	}
	data, _ := json.Marshal(first) // strings always encode
	return gjson.ParseBytes(data)
}

// idTokenClaims reads an ID token without checking its signature. It came
// straight from the token endpoint over TLS (OpenID Connect Core §3.1.3.7).
func idTokenClaims(body gjson.Result) gjson.Result {
	parts := strings.Split(body.Get("id_token").Str, ".")
	if len(parts) != 3 {
		return gjson.Result{}
	}
	claims, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(parts[1], "="))
	if err != nil {
		return gjson.Result{}
	}
	return readDocument(claims)
}

// scalar returns a value as one line of text, with every digit of a number,
// or "" if it is anything else.
func scalar(v gjson.Result) string {
	switch v.Type {
	case gjson.Number, gjson.True, gjson.False:
		return v.Raw
	case gjson.String:
		if s := strings.TrimSpace(v.Str); utf8.ValidString(s) && !strings.ContainsFunc(s, unicode.IsControl) {
			return s
		}
	}
	return ""
}

// token is scalar for a field in which false, 0 or "null" stand for none.
func token(v gjson.Result) string {
	if s := scalar(v); !v.IsBool() && s != "0" && s != "null" {
		return s
	}
	return ""
}

// positive reads a number in any spelling; anything else is 0.
func positive(v gjson.Result) float64 {
	s := scalar(v)
	n, _ := strconv.ParseFloat(s, 64) // a number too large comes back as +Inf
	if n > 0 && strings.ContainsAny(s, "0123456789") {
		return n
	}
	return 0
}

func seconds(n float64) time.Duration {
	return time.Duration(min(n, maxLifetime.Seconds()) * float64(time.Second))
}

// until reads a moment, as Unix seconds or milliseconds or as RFC 3339, and
// returns how long after now it is. One that has passed is unknown.
func until(v gjson.Result, now time.Time) time.Duration {
	unix := positive(v)
	if unix > 1e11 { // the year 5138 in seconds, 1973 in milliseconds
		unix /= 1000
	}
	if t, err := time.Parse(time.RFC3339, scalar(v)); err == nil {
		unix = float64(t.Unix())
	}
	return seconds(max(0, unix-float64(now.UnixMilli())/1000))
}

// scopes reads an array or a separated string.
func scopes(v gjson.Result, separator string) []string {
	var all []string
	for _, item := range v.Array() {
		if item.Type == gjson.String {
			all = append(all, manifest.Words(strings.ReplaceAll(item.Str, separator, " "))...)
		}
	}
	return manifest.Unique(slices.DeleteFunc(all, func(scope string) bool {
		return !utf8.ValidString(scope) || strings.ContainsFunc(scope, unicode.IsControl)
	}))
}

// requestToken makes a token, upgrade or refresh request, takes its reply into
// found, and returns the reply's body.
func (c *Client) requestToken(ctx context.Context, request call, found *findings) (gjson.Result, error) {
	r, err := c.send(ctx, request)
	if err != nil {
		return gjson.Result{}, err
	}
	return r.body, found.takeToken(request, r)
}

// takeToken needs only an access token. No other field can cost us one, since
// the refresh token that bought it may already be spent.
func (f *findings) takeToken(request call, r reply) error {
	paths := request.spec.Response
	access := token(r.body.Get(paths.AccessToken))
	if access == "" || !request.succeeded(r) {
		e := request.refusal(r)
		if access == "" && e.Code == "unreadable_reply" {
			e.Advice = adviseOnPath(r.body, request.secrets(r), request.name+".response.access_token", paths.AccessToken, tokenField)
		}
		return e
	}
	f.secrets = append(f.secrets, f.AccessToken, f.RefreshToken)
	f.AccessToken, f.IssuedAt, f.ExpiresAt = access, r.sentAt, time.Time{}

	for _, lifetime := range []time.Duration{
		seconds(positive(r.body.Get(paths.ExpiresIn))),
		until(r.body.Get(paths.ExpiresAt), r.sentAt),
		min(f.provider.Lifetime, maxLifetime),
	} {
		if lifetime > 0 {
			f.ExpiresAt = r.sentAt.Add(lifetime)
			break
		}
	}

	if refresh := token(r.body.Get(paths.RefreshToken)); refresh != "" && refresh != f.RefreshToken {
		f.RefreshToken, f.RefreshExpiresAt = refresh, time.Time{}
	}
	if lifetime := seconds(positive(r.body.Get(paths.RefreshExpiresIn))); lifetime > 0 && f.RefreshToken != "" {
		f.RefreshExpiresAt = r.sentAt.Add(lifetime)
	} else if f.RefreshExpiresAt.Before(r.sentAt) {
		f.RefreshExpiresAt = time.Time{} // it has outlived what we were told
	}

	// RFC 6749 §5.1: no scope means granted as asked.
	if granted := scopes(r.body.Get(paths.Scope), f.provider.ScopeSeparator); len(granted) > 0 {
		f.Scopes = granted
	}
	f.capture(manifest.FromToken, r.body)
	f.capture(manifest.FromIDToken, idTokenClaims(r.body))
	return nil
}
