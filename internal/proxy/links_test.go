package proxy

import (
	"net/http"
	"net/url"
	"testing"
)

func TestLinksLeadThroughTheProxy(t *testing.T) {
	base, _ := url.Parse("https://api.example/v2/?version=3")
	call, _ := url.Parse("https://api.example/v2/items?page=1")
	links := linkRewriter{proxy: "PROXY", base: base, allows: func(u *url.URL) bool {
		return u.Scheme == "https" && (u.Host == "api.example" || u.Host == "files.example")
	}}
	for given, want := range map[string]string{
		`<https://api.example/v2/items?page=2>; rel="next"`:   `<PROXY/items?page=2>; rel="next"`,
		`<?page=2>; rel=next, </v2/a%2Fb?x=1,2#c>; rel=last`:  `<PROXY/items?page=2>; rel=next, <PROXY/a%2Fb?x=1,2#c>; rel=last`,
		`<http://API.example/v2?version=3>; title="a <b> \""`: `<PROXY>; title="a <b> \""`,
		`<https://api.example:443/v2/x/>`:                     `<PROXY/x/>`,
		`<//files.example/f?id=7>`:                            `<PROXY/f?id=7&grantd-host=files.example>`,
		`</v22/items>, <../admin>`:                            `<https://api.example/v22/items>, <https://api.example/admin>`,
		`<https://other.example/v2/x>`:                        `<https://other.example/v2/x>`,
		`<https://me@api.example/v2/x>`:                       `<https://me@api.example/v2/x>`,
		`<%zz>; rel="next`:                                    `<%zz>; rel="next`,
	} {
		header := http.Header{"Link": {given}}
		if links.rewrite(header, call); header.Get("Link") != want {
			t.Errorf("%s:\n got %s\nwant %s", given, header.Get("Link"), want)
		}
	}
	links.nameHost = true
	if got := links.through(call, "/v2/x"); got != "PROXY/x?grantd-host=api.example" {
		t.Errorf("for a caller who names another host: %s", got)
	}
}
