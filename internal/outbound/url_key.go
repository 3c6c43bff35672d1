package outbound

import (
	"encoding/hex"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

// withParams adds the manifest's parameters to a query. The caller's others stay as they were sent.
func withParams(query string, params map[string]string) string {
	if len(params) == 0 {
		return query
	}
	pairs := slices.DeleteFunc(strings.Split(query, "&"), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		name, _ = url.QueryUnescape(name)
		_, ours := params[name]
		return ours || pair == ""
	})
	for _, name := range slices.Sorted(maps.Keys(params)) {
		pairs = append(pairs, url.QueryEscape(name)+"="+url.QueryEscape(params[name]))
	}
	return strings.Join(pairs, "&")
}

// HideKeys takes the keys that travel in this provider's URLs out of a reply that
// repeats them: from its header, and from the body of an error or a redirect.
func (c *Client) HideKeys(resp *http.Response) {
	secrets := slices.Concat(c.Access.URLSecrets, c.current.Load().API.URLSecrets)
	if len(secrets) == 0 {
		return
	}
	for _, values := range resp.Header {
		for i := range values {
			for _, secret := range secrets {
				values[i] = hide(values[i], secret)
			}
		}
	}
	if resp.StatusCode < http.StatusMultipleChoices {
		return
	}
	editStart(resp, maxHiddenBody, func(start []byte) []byte {
		text := string(start)
		for _, secret := range secrets {
			text = hide(text, secret)
		}
		if text != string(start) {
			resp.ContentLength = -1
			resp.Header.Del("Content-Length")
		}
		return []byte(text)
	})
}

// maxHiddenBody is how much of an error page is searched for a key.
const maxHiddenBody = 256 << 10

var escapedByte = regexp.MustCompile(`%(?:25)*[0-9A-Fa-f]{2}`)

// hide drops a query parameter that is the secret, which the next call gets anew,
// and masks the secret anywhere else, however often it has been escaped.
func hide(text, secret string) string {
	plain := func(s string) string {
		return strings.ReplaceAll(escapedByte.ReplaceAllStringFunc(s, func(escape string) string {
			b, _ := hex.DecodeString(escape[len(escape)-2:])
			return string(b)
		}), "+", " ")
	}
	if !strings.Contains(plain(text), plain(secret)) && !strings.Contains(plain(text), strings.ReplaceAll(secret, "+", " ")) {
		return text
	}
	var spelt strings.Builder
	for _, r := range secret {
		spelt.WriteString("(?:" + regexp.QuoteMeta(string(r)) + "|")
		if r == ' ' {
			spelt.WriteString(`\+|%(?:25)*2[Bb]|`)
		}
		for _, b := range []byte(string(r)) {
			fmt.Fprintf(&spelt, "(?i:%%(?:25)*%02x)", b)
		}
		spelt.WriteString(")")
	}
	pair := `[^?&=<>\s]+=` + spelt.String()
	text = regexp.MustCompile(`([?&])`+pair+`&`).ReplaceAllString(text, "$1")
	text = regexp.MustCompile(`[?&]`+pair+`($|[>#])`).ReplaceAllString(text, "$1")
	return regexp.MustCompile(spelt.String()).ReplaceAllString(text, "REDACTED")
}
