package access

import (
	"cmp"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

func allows(r Rules, req Request) bool { return (&Caller{Rules: r}).CheckRequest(req) == nil }

var routeCases = []struct{ route, allowed, refused string }{
	{"GET /users/*", "/users/ana /users/a%20b /%75sers/a.b /users/100%25", "/users /users/ /users/a/b /users/a/ /Users/a /usersx/a users/a"},
	{"GET /users/**", "/users /users/ /users/a/b/", "/ /user /admin/users"},
	{"get /a/**/z", "/a/z /a/b/c/z /a/z/z", "/a /a/z/y"},
	{"* /v4/*/values/*:append", "/v4/1/values/A1:B2:append /v4/1/values/A%3Aappend", "/v4/1/values/A1:clear /v4/1/values/a/b:append"},
	{"GET /things/", "/things/", "/things /things/a"},
	{"GET /caf%C3%A9", "/café /caf%c3%a9", "/cafe"},
	{"GET /a/**", "/a/.well-known /a/b..c", `/a/../b /a/%2e%2E/b /a/./b /a/..;/b /a/..%20/b /a//b //a/b /a/b%2Fc /a/b%5cc /a/b\c /a/%252e /a/%25u002e /a/%
		/a/b;c /a/b%3Fc /a/b%23c /a/b%00 /a/b%0a /a/%c0%af /a/%EF%BC%8F /a/%EF%BC%8E%EF%BC%8E /a/%E2%80%A5`},
}

func TestRoutes(t *testing.T) {
	for _, c := range routeCases {
		rules := Rules{Routes: []string{c.route}}
		if err := rules.Validate(); err != nil {
			t.Error(err)
		}
		for want, paths := range map[bool]string{true: c.allowed, false: c.refused} {
			for p := range strings.FieldsSeq(paths) {
				if allows(rules, Request{Method: http.MethodGet, Path: p}) != want {
					t.Errorf("%s allows %s: want %t", c.route, p, want)
				}
			}
		}
	}
}

func TestRulesTogether(t *testing.T) {
	for want, r := range map[string]Rules{
		"sheets.read sheets.clear drive.list GET POST": {},
		"sheets.read drive.list GET":                   {ReadOnly: true},
		"sheets.read sheets.clear":                     {Actions: []string{"sheets.*"}},
		"sheets.read":                                  {ReadOnly: true, Actions: []string{"sheets.*"}},
		"POST":                                         {Routes: []string{"POST /x"}},
		"GET":                                          {ReadOnly: true, Routes: []string{"* /x"}},
		"drive.list GET":                               {Actions: []string{"drive.list"}, Routes: []string{"GET /x"}},
	} {
		var got []string
		for _, id := range []string{"sheets.read", "sheets.clear", "drive.list"} {
			if r.AllowsAction(id, id != "sheets.clear") {
				got = append(got, id)
			}
		}
		for _, method := range []string{"GET", "POST"} {
			if allows(r, Request{Method: method, Path: "/x"}) {
				got = append(got, method)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q allows %v, want %s", r, got, want)
		}
	}
}

func TestARouteIsForOneHost(t *testing.T) {
	c := &Caller{Rules: Rules{Routes: []string{"GET /a", "GET Files.example:443/b"}}}
	for call, want := range map[string]bool{"api.example/a": true, "files.example/a": false, "api.example/b": false, "files.example/b": true} {
		u, _ := url.Parse("https://" + call)
		if err := c.CheckHost(Request{Method: http.MethodGet, Path: u.Path}, u, u.Host == "api.example"); (err == nil) != want {
			t.Errorf("%s: %v", call, err)
		}
	}
}

func TestMethodOverrides(t *testing.T) {
	const form, parts = "Content-Type: application/x-www-form-urlencoded", "Content-Type: multipart/form-data; boundary=b"
	part := func(name string) string {
		return "--b\r\nContent-Disposition: form-data; name=" + name + "\r\n\r\nDELETE\r\n--b--\r\n"
	}
	for _, c := range []struct {
		method, query, header, body string
		allowed                     bool
	}{
		{query: "method=photos.search&shipping_method=post", allowed: true},
		{header: "Content-Type: application/json", body: `{"method": "GET", "text": "a&_method=PUT"}`, allowed: true},
		{header: parts, body: part("file"), allowed: true},
		{header: "X-HTTP-Method-Override: DELETE"},
		{header: "x_http_method: DELETE"},
		{header: "X-Method-Override: DELETE"},
		{query: "_method=DELETE"},
		{query: "a=%;%5F%6dethod=DELETE"},
		{query: "method=%64elete"},
		{query: "_HttpMethod=PATCH"},
		{query: "%24httpHeaders=X-HTTP-Method-Override:PUT"},
		{header: form, body: "a=1&_method=DELETE"},
		{body: "_method=DELETE"},
		{header: "Content-Type: application/json", body: `{"\u005fmethod": "PUT"}`},
		{header: parts, body: part("_method")},
		{header: parts, body: part(`"_method`)},
		{header: parts, body: "no boundary"},
		{header: "Content-Encoding: gzip", body: "x"},
		{method: "GET", body: "x"},
	} {
		req := Request{Method: cmp.Or(c.method, "POST"), Path: "/x", Query: c.query, Header: http.Header{}, Body: []byte(c.body)}
		if name, value, ok := strings.Cut(c.header, ": "); ok {
			req.Header.Set(name, value)
		}
		if allows(Rules{Routes: []string{"* /x"}}, req) != c.allowed || !allows(Rules{}, req) {
			t.Errorf("%+v", c)
		}
	}
}

func TestBadRulesAreExplained(t *testing.T) {
	for text, want := range map[string]string{
		"": "one method", "/a": "one method", "GET /a /b": "one method", "TRACE /a": "must start with", "GET a/b": "starts with /",
		"GET https://a.example/b": "bare host", "GET /a?b=1": "query", "GET /a/{id}": "placeholder", "GET /a**": "whole segment",
		"GET /a/../b": "dots", "GET /%2a": "escaped *", "POST /a": "read-only",
	} {
		if err := (Rules{ReadOnly: true, Routes: []string{text}}).Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

// FuzzRoute compares the matcher with a regular expression, and checks that a
// path it allows stays within the route however a server tidies it.
func FuzzRoute(f *testing.F) {
	for _, c := range routeCases {
		for p := range strings.FieldsSeq(c.allowed + " " + c.refused) {
			f.Add(c.route, p)
		}
	}
	f.Fuzz(func(t *testing.T, text, sent string) {
		r, err := parseRoute(text)
		if err != nil {
			return
		}
		expr := ""
		for _, glob := range r.segments {
			switch glob {
			case "**":
				expr += "(?:/[^/]*)*"
			case "*":
				expr += "/[^/]+"
			default:
				expr += "/" + strings.ReplaceAll(regexp.QuoteMeta(glob), `\*`, "[^/]*")
			}
		}
		within := regexp.MustCompile("^" + expr + "$").MatchString
		allowed := allows(Rules{Routes: []string{text}}, Request{Method: strings.Replace(r.method, "*", "GET", 1), Path: sent})
		decoded, _ := url.PathUnescape(cmp.Or(sent, "/"))
		if _, err := splitPath(sent); allowed != (err == nil && within(decoded)) {
			t.Fatalf("%q allows %q: %t", text, sent, allowed)
		}
		if !allowed {
			return
		}
		twice, err := url.PathUnescape(decoded)
		if err != nil {
			twice = decoded
		}
		tidied := regexp.MustCompile(`;[^/]*|[?#\x00].*`).ReplaceAllString(strings.ReplaceAll(twice, `\`, "/"), "")
		if clean := path.Clean(tidied); !utf8.ValidString(decoded) || clean != decoded && clean+"/" != decoded {
			t.Fatalf("%q allows %q, which a server may read as %q", text, sent, clean)
		}
	})
}
