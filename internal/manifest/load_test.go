package manifest

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/grantd/grantd/providers"
)

func TestDefaults(t *testing.T) {
	p := get(t, loadFiles("Acme-CRM.YML", `
authorize: {url: https://acme.example/authorize}
token:
  url: https://acme.example/token
  encoding: JSON
  client_auth: basic
  params: {only: here}
  headers: {X-One: "1", X-Two: "2"}
  response: {access_token: user.token}
refresh:
  headers: {x-two: null}
  response: {scope: scopes}
`), "acme-crm")

	same(t, []string{"acme-crm", "acme_crm_token", "acme-crm", " "}, []string{p.Name, p.Credential, p.Client, p.ScopeSeparator})
	same(t, true, p.Authorize.PKCE)
	same(t, 168*time.Hour, p.Refresh.KeepAlive)
	same(t, []bool{true, false, false, false}, []bool{p.CanRefresh(true), p.CanRefresh(false), p.CanRevoke(), p.LooksUpAccount()})

	response := standardResponse
	response.AccessToken, response.Scope = "user.token", "scopes"
	same(t, Request{
		URL: "https://acme.example/token", Method: "POST", Encoding: "json", ClientAuth: "basic",
		Headers: Overrides{"X-One": new("1"), "x-two": nil}, Response: response,
	}, p.Refresh.Request)
}

func TestExtends(t *testing.T) {
	c := loadFiles(
		"_base.yaml", minimal+"client: shared\ncredential: base_token\nscopes: [a, b]\nhints: {x: one, y: two}\nrevoke: {url: https://acme.example/revoke}",
		"parent.yaml", "extends: _base\nscopes: [c]\nhints: {y: null, z: three}\nauthorize: {params: {prompt: consent}}",
		"child.yaml", "extends: Parent.yaml\nrevoke: null",
	)
	parent, child := get(t, c, "parent"), get(t, c, "child")
	same(t, 2, len(c.All()))
	same(t, []string{"shared", "child_token", "https://acme.example/authorize"}, []string{child.Client, child.Credential, child.Authorize.URL})
	same(t, []string{"c"}, child.Scopes)
	same(t, map[string]string{"x": "one", "z": "three"}, child.Hints)
	same(t, []bool{true, false}, []bool{parent.CanRevoke(), child.CanRevoke()})
}

func TestParametersStayAsTyped(t *testing.T) {
	p := mustLoad(t, minimal+`refresh: {params: {a: 1.10, b: 0123, c: no, d: 2022-06-28, e: "", f: "null", g: null, h: 1e3}}`)
	same(t, Overrides{
		"a": new("1.10"), "b": new("0123"), "c": new("no"), "d": new("2022-06-28"), "e": new(""), "f": new("null"), "g": nil, "h": new("1e3"),
	}, p.Refresh.Params)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const plain = "name: Café\ncolor: \"#1a73e8\"\nscopes: [read, write]\n" + minimal
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		s, err := unicode.UTF16(order, mark).NewEncoder().String(plain)
		must(t, err)
		return s
	}
	for name, source := range map[string]string{
		"byte-order mark":      "\ufeff" + plain,
		"UTF-16 LE":            utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE":            utf16(unicode.BigEndian, unicode.UseBOM),
		"unmarked UTF-16":      utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"CRLF":                 strings.ReplaceAll(plain, "\n", "\r\n"),
		"CR":                   strings.ReplaceAll(plain, "\n", "\r"),
		"comments and markers": "# Acme\n---\n" + plain + "# done\n---\n",
		"scopes as a string":   strings.Replace(plain, "[read, write]", "read write", 1),
		"scopes with commas":   strings.Replace(plain, "[read, write]", "read, write, read", 1),
		"bare color":           strings.Replace(plain, `"#1a73e8"`, "#1a73e8", 1),
		"no-break spaces":      strings.ReplaceAll(plain, " ", "\u00a0"),
		"version directive":    "%YAML 1.2\n---\n" + plain,
		"name as a block":      strings.Replace(plain, "Café", "|\n  Café", 1),
		"merge key":            "<<: {name: Café, scopes: [other]}\n" + strings.TrimPrefix(plain, "name: Café\n"),
		"JSON with tabs": "{\n\t\"name\": \"Caf\\u00e9\", \"color\": \"#1a73e8\", \"scopes\": [\"read\", \"write\"],\n" +
			"\t\"authorize\": {\"url\": \"https://acme.example/authorize\"}, \"token\": {\"url\": \"https://acme.example/token\"}\n}",
	} {
		t.Run(name, func(t *testing.T) { same(t, mustLoad(t, plain), mustLoad(t, source)) })
	}
}

func TestRefusals(t *testing.T) {
	const token = "token: {url: https://acme.example/token}\n"
	bomb := "a: &a [x, x, x, x, x, x, x, x, x, x]\n"
	for _, name := range "bcdefghi" {
		bomb += string(name) + ": &" + string(name) + " [" + strings.Repeat("*"+string(name-1)+",", 10) + "]\n"
	}
	for _, c := range []struct{ source, want string }{
		{"", `:1: the file is empty`},
		{"just words", `:1: a manifest is a set of keys`},
		{token, `:1: authorize.url is missing`},
		{minimal + "scopse: [read]", `:3: unknown key "scopse"; did you mean "scopes"?`},
		{minimal + "Name: Acme", `:3: unknown key "Name"; did you mean "name"?`},
		{minimal + "api:\n  colour_scheme: x", `:4: unknown key "api.colour_scheme"; use one of base_url, hosts`},
		{minimal + "name: A\nname: B", `:4: duplicate key "name", first on line 3`},
		{minimal + "name: [A]", `:3: name takes a single value, not a list`},
		{minimal + "api: https://acme.example", `:3: api takes indented keys, not a single value`},
		{minimal + "scopes:\n  - read: all", `:4: each item of scopes is a single value`},
		{minimal + "version: 2", `:3: version cannot be "2"; use one of 1`},
		{minimal + "lifetime: 3600", `:3: lifetime cannot be "3600"; use a second or more, with a unit`},
		{minimal + "require_iss: maybe", `:3: require_iss cannot be "maybe"`},
		{minimal + "require_iss: true", `:3: require_iss needs an issuer`},
		{minimal + "refresh: {encoding: xml}", `:3: refresh.encoding cannot be "xml"; use one of form, json, query`},
		{minimal + "color: 'red; background: url(x)'", `:3: color cannot be`},
		{minimal + "setup: {url: 'javascript:alert(1)'}", `:3: setup.url is refused`},
		{minimal + "hints: {invalid_grant@soon: x}", `:3: hints.invalid_grant@soon needs an age`},
		{minimal + "credential: Acme Token", `:3: credential cannot be "Acme Token"`},
		{minimal + "client: GRANTD_OIDC", `:3: client cannot start with "grantd"`},
		{minimal + "actions: [sheets]", `:3: actions lists "sheets", which has no URL`},
		{minimal + "extends: _nothing", `:3: extends names "_nothing", which does not exist`},
		{minimal + "extends: acme", `:3: extends names this file itself`},

		{minimal + "api:\n\tbase_url: x", `:4: this line is indented with a tab`},
		{"```yaml\n" + minimal + "```", `:1: this line is a Markdown code fence`},
		{minimal + "scopes: [“read”]", `:3: “read” is in curly quotes`},
		{minimal + "name: Caf\xe9", `:3: this line is not UTF-8`},
		{minimal + "---\nname: Other", `:3: a second YAML document`},
		{minimal + "name: a: b", `:3: the YAML breaks here`},
		{minimal + "name: 'a' b", `:3: the YAML breaks here`},
		{minimal + "scopes: [a, b\nname: c", `:3: the YAML breaks here`},
		{minimal + "#" + strings.Repeat("x", maxFileSize), `:1: the file is over 256 KiB`},
		{minimal + "name: " + strings.Repeat("[", 50) + strings.Repeat("]", 50), `:3: the nesting, aliases or number of keys`},
		{minimal + "name: &a [*a]", `:3: the nesting, aliases or number of keys`},
		{bomb, `the nesting, aliases or number of keys`},

		{minimal + "revoke: {url: 'http://acme.example/r'}", `:3: revoke.url is refused: it must start with https://`},
		{minimal + "revoke: {url: 'http://127.0.0.1.evil.example/r'}", `it must start with https://`},
		{minimal + "revoke: {url: 'https://a:b@acme.example/r'}", `cannot hold a user name`},
		{minimal + "revoke: {url: acme.example/r}", `not a whole URL`},
		{minimal + "revoke: {ends: account}", `:3: revoke.url is missing`},
		{minimal + "account: {url: https://acme.example/me, encoding: json}", `account.encoding cannot be json in a GET`},
		{minimal + "api: {hosts: ['*.acme.example']}", `api.hosts cannot hold "*.acme.example"`},
		{minimal + "api: {headers: {'X Y': z}}", `api.headers.X Y is not a header name`},
		{minimal + `api: {headers: {X: "a\nb"}}`, `api.headers.X must be one line`},
		{minimal + "api: {default_headers: {X: '${access_token}'}}", `api.default_headers.X must be a constant`},
		{token + "authorize: {url: 'https://a.example/#/go?state=x'}", `authorize.url sets state`},
		{token + "authorize: {url: https://a.example, code_param: state}", `authorize.code_param cannot be state`},
		{minimal + "api: {headers: {X-A: a, x-a: b}}", `is set twice`},

		{minimal + "inputs: {shop: {}}\napi: {base_url: 'https://acme.example/${shpo}'}", `:4: api.base_url uses the unknown ${shpo}; declare it under inputs or capture, or did you mean "shop"?`},
		{minimal + "api: {base_url: 'https://acme.example/${shop'}", `a ${ has no closing }`},
		{minimal + "inputs: {shop: {}}\napi: {base_url: 'https://${shop}.acme.example'}", `:4: api.base_url has ${shop} in its host`},
		{minimal + "inputs: {shop: {}}\napi: {base_url: 'https://acme.example${shop}'}", `has ${shop} in its host`},
		{minimal + "inputs: {shop: {}}\napi: {hosts: ['${shop}']}", `has ${shop} in its host`},
		{minimal + "inputs: {shop: {}}\napi: {base_url: '${shop}/v1'}", `has ${shop} in its host`},
		{minimal + "inputs: {shop: {pattern: .+}}\napi: {base_url: '${shop}.acme.example'}", `must be a whole origin`},
		{minimal + "inputs: {shop: {pattern: .+}}\napi: {base_url: 'http://${shop}'}", `it must start with https://`},
		{minimal + "inputs: {shop: {pattern: 'a)|(b'}}", `inputs.shop.pattern is not an RE2`},
		{minimal + "inputs: {shop: {pattern: a, default: ab}}", `inputs.shop.default does not match`},
		{minimal + "inputs: {code: {}}", `inputs.code has the name of a standard value`},
		{minimal + "inputs: {a: {}}\ncapture: {a: {from: token.a}}", `capture.a is also an input`},

		{token + "authorize: {url: https://a.example, params: {state: x}}", `:2: authorize.params.state is set by grantd`},
		{token + "authorize: {url: https://a.example, params: {code_challenge: null}}", `authorize.params.code_challenge is set by grantd`},
		{token + "authorize: {url: 'https://a.example?redirect_uri=x'}", `authorize.url sets redirect_uri`},
		{token + "authorize: {url: https://a.example, params: {s: '${client_secret}'}}", `would give away the secret ${client_secret}`},
		{token + "authorize: {url: https://a.example, params: {client_secret: abc}}", `would show the secret`},
		{minimal + "api: {headers: {X: '${client_secret}'}}", `api.headers.X would give away the secret ${client_secret}`},
		{minimal + "api: {headers: {X: '${refresh_token}'}}", `would give away the secret ${refresh_token}`},
		{minimal + "api: {headers: {X: '${code}'}}", `would give away the secret ${code}`},
		{minimal + "api: {base_url: 'https://acme.example/${access_token}'}", `would give away the secret ${access_token}`},
		{minimal + "capture: {k: {from: token.k, secret: true}}\naccount: {label: '${k}'}", `account.label would give away the secret ${k}`},
		{minimal + "refresh: {params: {c: '${code}'}}", `refresh.params.c uses ${code}, which has no value at that point`},
		{minimal + "api: {headers: {X: '${account_id}'}}", `account.id is missing`},
		{minimal + "capture: {k: {from: token.refresh_token}}", `capture.k.from would copy the grant's own token`},
		{minimal + "capture: {k: {from: token.u.t}}\nrefresh: {response: {access_token: u.t}}", `would copy the grant's own token`},
		{minimal + "capture: {k: {from: reply.k}}", `capture.k.from must be callback.PARAM`},
		{minimal + "capture: {k: {from: account.k}}", `set account.url`},
	} {
		catalog := loadFiles("acme.yaml", c.source)
		if problems := catalog.Problems(); len(problems) != 1 || !strings.Contains(problems[0].String(), c.want) || len(catalog.All()) > 0 {
			t.Errorf("%.200q\n got %v\nwant %s", c.source, problems, c.want)
		}
	}
}

func places(problems []Problem) (out []string) {
	for _, p := range problems {
		place, _, _ := strings.Cut(p.String(), ": ")
		out = append(out, filepath.Base(place))
	}
	return out
}

func TestEveryProblemIsReportedOnceWhereItIs(t *testing.T) {
	c := loadFiles(
		"_base.yaml", "authorize: {url: 'http://acme.example'}\ntoken: {url: https://acme.example}\nscopse: x",
		"one.yaml", "extends: _base\nname: a\nname: b\nlifetime: soon",
		"two.yaml", "extends: _base",
		"ping.yaml", "extends: pong",
		"pong.yaml", "extends: ping",
		"twin.yaml", minimal, "Twin.yml", minimal,
		"a-b.yaml", minimal, "aaa.yaml", minimal+"credential: a_b_token",
		"acme copy.yaml", minimal,
	)
	same(t, []string{
		"_base.yaml:1", "_base.yaml:3", "aaa.yaml:3", "acme copy.yaml:1", "one.yaml:3", "one.yaml:4", "ping.yaml:1", "pong.yaml:1", "twin.yaml:1",
	}, places(c.Problems()))
	same(t, []*Provider{get(t, c, "a-b")}, c.All())
}

func TestCheck(t *testing.T) {
	dir, elsewhere := t.TempDir(), t.TempDir()
	write(t, dir, "_house.yaml", minimal)
	write(t, dir, "tenant.yaml", "extends: _house")
	write(t, dir, "unrelated.yaml", "broken")
	write(t, dir, "draft.yml", "an older version")
	write(t, dir, "zeta.yaml", minimal+"credential: taken")
	write(t, elsewhere, "_bad.yaml", minimal+"nme: x")
	for _, c := range []struct {
		name, source string
		want         []string
	}{
		{"draft.yaml", "extends: _house", nil},
		{"draft.yaml", "extends: _google", nil},
		{"draft.yaml", "extends: _bad\nscopse: x", []string{"_bad.yaml:3", "draft.yaml:2"}},
		{"draft.yaml", minimal + "credential: taken", []string{"draft.yaml:3"}},
		{"draft.json", minimal, []string{"draft.json:1"}},
		{"_house.yaml", "token: {url: https://acme.example}", []string{"tenant.yaml:1"}},
	} {
		path := write(t, elsewhere, c.name, c.source)
		same(t, c.want, places(Check(providers.FS, dir, path)))
		must(t, os.Remove(path))
	}
	same(t, []string{"absent.yaml:1"}, places(Check(providers.FS, dir, filepath.Join(dir, "absent.yaml"))))
}

func TestYAMLLoadsAsTheSameProvider(t *testing.T) {
	c := newRegistry(t.TempDir()).Catalog()
	for _, p := range c.All() {
		shown, err := c.YAML(p.ID)
		must(t, err)
		again := get(t, loadFiles(p.ID+".yaml", string(shown)), p.ID)
		for _, m := range again.AllMethods() {
			m.Source, m.Extends = p.Source, p.Extends
		}
		same(t, p, again)
	}
}

func TestStarterLoadsWithOrWithoutItsComments(t *testing.T) {
	source, err := Starter("acme", "")
	must(t, err)
	same(t, "Acme", mustLoad(t, source).Name)
	uncommented := regexp.MustCompile(`(?m)^( *)# ( *[a-z_]+:)`).ReplaceAllString(source, "$1$2")
	same(t, true, mustLoad(t, uncommented).CanRevoke())

	for _, id := range []string{"", "../acme", "Acme", "_acme", "grantd-x", strings.Repeat("a", 60)} {
		if _, err := Starter(id, ""); err == nil {
			t.Errorf("Starter(%q) was accepted", id)
		}
	}
}
