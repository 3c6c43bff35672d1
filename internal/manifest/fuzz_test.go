package manifest

import (
	"net/url"
	"strings"
	"testing"

	"github.com/grantd/grantd/providers"
)

// Whatever a file holds, it is either refused with a place or yields a provider
// that is safe to use and that survives `provider show`.
func FuzzLoad(f *testing.F) {
	for _, builtIn := range readBuiltIn(providers.FS) {
		f.Add(builtIn.data)
	}
	f.Add([]byte(tenants))
	f.Add([]byte("extends: _base\nhints: &a {x: y}\nscope_labels: {<<: [*a]}\ncolor: #fff\n---\n"))
	f.Add([]byte("\xff\xfen\x00:\x00 \x00a\x00"))

	f.Fuzz(func(t *testing.T, data []byte) {
		c := loadFiles("_base.yaml", minimal, "acme.yaml", string(data))
		p, loaded := c.Get("acme")
		if loaded == (len(c.Problems()) > 0) {
			t.Fatalf("loaded: %t, problems: %v", loaded, c.Problems())
		}
		for _, problem := range c.Problems() {
			if problem.File == "" || problem.Line < 1 || strings.ContainsAny(problem.Message, "\n\r\x1b") {
				t.Fatalf("not one line with a place: %q", problem)
			}
		}
		if !loaded {
			return
		}

		const secret = "s3cr3t-value"
		values := Values{"client_id": "id"}
		for _, key := range secretKeys {
			values[key] = secret
		}
		consent, _ := p.ExpandURL(p.Authorize.URL, values)
		a, _ := p.Access("token", "account", "id", values)
		public := a.BaseURL + p.RevokeURL(values)
		if consent != nil {
			public += consent.String()
		}
		for _, value := range a.Headers {
			public += value
		}
		if strings.Contains(public, secret) && !strings.Contains(string(data), secret) {
			t.Fatalf("a secret shows in %q", public)
		}

		shown, err := c.YAML("acme")
		must(t, err)
		// An escaped no-break space is shown as a raw one, which loads as a space.
		if len(shown) <= maxFileSize && !strings.ContainsAny(string(shown), "\u00a0\u200b") {
			again := mustLoad(t, string(shown))
			for _, m := range again.AllMethods() {
				m.Extends = p.Extends
			}
			same(t, p, again)
		}
	})
}

// No value changes the shape of the URL or header that it lands in.
func FuzzExpand(f *testing.F) {
	for _, seed := range []string{"acme", "a/b?c#d", "..", "evil.example:443", "https://b.example/", "https://[::1]:9", "${any}", "a\r\nb", "%2e%2e"} {
		f.Add("https://${any}.a.example/${any}?q=${any}", seed)
		f.Add("${any}/x", seed)
	}
	p := mustLoad(f, tenants)

	f.Fuzz(func(t *testing.T, template, value string) {
		if value == "" {
			return
		}
		expand := func(template string) *url.URL {
			u, err := p.ExpandURL(template, Values{"any": value})
			if err != nil {
				return nil
			}
			sent, err := url.Parse(u.String())
			if err != nil || !secure(sent) || sent.User != nil || sent.Fragment != "" || sent.Host != u.Host {
				t.Fatalf("%q became %q (%v)", template, u, err)
			}
			return sent
		}
		expand(template)

		if u := expand("https://${any}.a.example/x"); u != nil && (u.Hostname() != value+".a.example" || u.RequestURI() != "/x") {
			t.Fatalf("the host moved: %s", u)
		}
		if u := expand("${any}/x"); u != nil && u.RequestURI() != "/x" {
			t.Fatalf("the origin held more: %s", u)
		}
		if u := expand("https://a.example/p/${any}/x"); u != nil &&
			(u.Host != "a.example" || u.Path != "/p/"+value+"/x" || u.RawQuery != "" || strings.Count(u.JoinPath().EscapedPath(), "/") != 3) {
			t.Fatalf("the path changed shape: %s", u)
		}
		if u := expand("https://a.example/x?q=${any}&r=1"); u == nil || len(u.Query()) != 2 || u.Query().Get("q") != value {
			t.Fatalf("the query changed shape: %s", u)
		}
		if header, err := p.ExpandHeader("Bearer ${any}", Values{"any": value}); err == nil && (header != "Bearer "+value || strings.ContainsAny(header, "\r\n\x00")) {
			t.Fatalf("the header became %q", header)
		}
	})
}
