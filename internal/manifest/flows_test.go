package manifest

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/grantd/grantd/providers"
	"github.com/grantd/grantd/test/keytest"
)

const (
	keyFlow = "flow: api_key\n"
	jwtFlow = "flow: jwt_bearer\ninputs: {pem: {}}\njwt: {key: '${pem}'}\n"
	login   = "flow: client_credentials\ntoken: {url: https://acme.example/token}\n"

	signedLogin = "flow: client_credentials\ntoken: {url: https://acme.example/token, client_auth: private_key_jwt}\n"
)

func TestFlowRefusals(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"flow: password", `flow cannot be "password"`},
		{keyFlow + "token: {url: https://acme.example/t}", `:2: token has no use in the api_key flow`},
		{keyFlow + "capture: {a: {from: token.a}}", `reads the token, which this flow does not have`},
		{keyFlow + "api: {base_url: 'https://${access_token}.acme.example'}", `has the secret ${access_token} in its host`},
		{keyFlow + "api: {base_url: 'https://acme.example/?k=${api_key}'}", `would give away the secret ${access_token}`},
		{keyFlow + "inputs: {s: {secret: true}}\napi: {base_url: 'https://acme.example/${s}'}", `would give away the secret ${s}`},
		{keyFlow + "account: {label: '${api_key}'}", `would give away the secret`},
		{keyFlow + "inputs: {s: {secret: true, default: x}}", `would put a secret in the manifest`},
		{keyFlow + "inputs: {api_key: {optional: true}}", `cannot be optional`},
		{keyFlow + "inputs: {site: {type: url}}\napi: {base_url: 'https://${site}/v1'}", `start the URL with it`},
		{keyFlow + "inputs: {r: {options: [eu, us], default: au}}", `inputs.r.default does not match`},
		{keyFlow + "inputs: {f: {}}\napi: {params: {a: '${f.a}'}}", `set inputs.f.type: json`},
		{keyFlow + "logo: ../../etc/x.svg", `logo cannot be`},
		{"flow: client_credentials", `token.url is missing`},
		{login + "refresh: {url: https://acme.example/r}", `refresh.url has no use`},
		{login + "jwt: {claims: {a: b}}", `jwt has no use here`},
		{login + "inputs: {client_secret: {}}\napi: {basic: {password: '${client_secret}'}}", `would give away the secret ${client_secret}`},
		{"flow: client_credentials\ninputs: {site: {type: url}}\ntoken: {url: '${site}/t'}", `would send the OAuth app's secret to any address`},
		{"flow: jwt_bearer", `jwt.key must name the input`},
		{jwtFlow + "api: {headers: {X: '${pem}'}}", `would give away the secret ${pem}`},
		{"flow: jwt_bearer\ninputs: {f: {type: json}}\njwt: {key: '${f.k}', claims: {a: '${f}'}}", `would give away the secret ${f}`},
		{"flow: jwt_bearer\ninputs: {f: {type: json}}\njwt: {key: '${f.k}'}\ntoken: {url: '${f.token_uri}'}", `decides where secrets go|has the secret`},
		{"flow: jwt_bearer\ninputs: {pem: {}}\njwt: {key: '${pem}', claims: {exp: '1'}}", `jwt.claims.exp is set by grantd`},
		{jwtFlow + "token: {url: https://acme.example/t, params: {key: '${pem}'}}", `a private key that may only sign`},
		{signedLogin + "revoke: {url: https://acme.example/r, client_auth: basic}", `revoke.client_auth would send the private key`},
		{signedLogin + "account: {url: 'https://acme.example/me?s=${client_secret}'}", `a private key that may only sign`},
		{minimal + "inputs: {client_id: {}}", `has the name of a standard value`},
		{minimal + "methods: {key: {flow: api_key}}", `:3: in the method key, label is missing`},
		{minimal + "methods: {default: {label: A}}", `methods.default is the file itself`},
		{minimal + "methods: {key: {label: A, credential: b}}", `methods.key.credential belongs to the whole provider`},
		{minimal + "methods: {key: {label: A, flwo: api_key}}", `unknown key "methods.key.flwo"; did you mean "flow"?`},
	} {
		said := fmt.Sprint(loadFiles("acme.yaml", c.source).Problems())
		if one, other, either := strings.Cut(c.want, "|"); !strings.Contains(said, one) && (!either || !strings.Contains(said, other)) {
			t.Errorf("%q\n got %s\nwant %s", c.source, said, c.want)
		}
	}
}

func TestARevocationProvesItselfAsItsFlowCan(t *testing.T) {
	for source, want := range map[string]string{
		keyFlow:     "bearer false",
		jwtFlow:     "none false",
		login:       "body true",
		signedLogin: "private_key_jwt true",
		"flow: client_credentials\ntoken: {url: https://acme.example/t, client_auth: none}\n":                            "none false",
		"authorize: {url: https://acme.example/a}\ntoken: {url: https://acme.example/t, client_auth: private_key_jwt}\n": "private_key_jwt true",
		"authorize: {url: https://acme.example/a}\ntoken: {url: https://acme.example/t, client_auth: none}\n":            "body true",
	} {
		p := mustLoad(t, source+"revoke: {url: https://acme.example/r}")
		same(t, want, fmt.Sprint(p.Revoke.ClientAuth, " ", p.NeedsApp))
	}
}

func TestAHostThatATypedAddressReportsIsTypedToo(t *testing.T) {
	const rest = "\nflow: client_credentials\ninputs: {site: {type: url}, client_id: {}, client_secret: {}}\n" +
		"capture: {home: {from: token.home, pattern: '.+'}}\napi: {base_url: '${home}', hosts: [fixed.example]}"
	for token, want := range map[string]string{"${site}/t": "[inner.example]", "https://acme.example/t": "[]"} {
		a, err := mustLoad(t, "token: {url: '"+token+"'}"+rest).Access("t", "", "", map[string]string{"home": "https://inner.example"})
		must(t, err)
		same(t, want, fmt.Sprint(a.TypedHosts))
	}
}

func TestAMethodKeepsWhatItsFlowCanUse(t *testing.T) {
	c := loadFiles("acme.yaml", `
scopes: [read]
inputs: {shop: {pattern: '[a-z]+'}, prompt: {}}
capture: {plan: {from: token.plan}}
authorize: {url: 'https://acme.example/a?p=${prompt}'}
token: {url: 'https://${shop}.acme.example/t', params: {only: code}}
revoke: {url: https://acme.example/r}
account: {url: https://acme.example/me, id: id}
api: {base_url: 'https://${shop}.acme.example'}
methods:
  key: {label: Key, flow: api_key}
  machine: {label: Machine, flow: client_credentials, inputs: {client_id: {}, client_secret: {}}}
  wide: {label: Wide, scopes: [read, write]}
  gone: null`)
	var got []string
	for _, m := range get(t, c, "acme").AllMethods() {
		found, _ := c.Method("acme", m.MethodID())
		same(t, true, found == m && m.ID == "acme" && m.Credential == "acme_token" && m.LooksUpAccount())
		got = append(got, fmt.Sprint(m.MethodID(), m.InputOrder, m.Scopes, len(m.Capture), len(m.Token.Params), m.NeedsApp, m.CanRevoke()))
	}
	same(t, []string{
		"default[shop prompt] [read] 1 1 true true",
		"key[shop api_key] [] 0 0 false false",
		"machine[shop client_id client_secret] [read] 0 0 false false",
		"wide[shop prompt] [read write] 1 1 true true",
	}, got)
}

func TestInheritedMethodsFollowARepointedProvider(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "ghe.yaml", "extends: github\ntoken: {url: https://git.acme.example/token}")
	write(t, dir, "sheets.yaml", "extends: google-sheets\ntoken: {url: https://acme.example/token}")
	write(t, dir, "older.yaml", "extends: github\ncapture: {org: {from: token.org}}\napi: {headers: {X-Org: '${org}'}}")
	c := newRegistry(dir).Catalog()
	same(t, 0, len(c.Problems()))
	_, app := c.Method("ghe", "app")
	_, unfit := c.Method("older", "token")
	robot, _ := c.Method("sheets", "service_account")
	same(t, []any{false, false, "https://acme.example/token"}, []any{app, unfit, robot.Token.URL})
}

func TestWhereAKeyGoes(t *testing.T) {
	for api, want := range map[string]string{
		"": "https://a.example map[Authorization:Bearer k/1] map[]",
		"headers: {X-Key: '${api_key}', X-Org: '${org}'}": "https://a.example map[X-Key:k/1] map[]",
		"basic: {user: '${access_token}'}":                "https://a.example map[Authorization:Basic ay8xOg==] map[]",
		"params: {key: '${access_token}', org: '${org}'}": "https://a.example map[] map[key:k/1]",
		"params: {v: 2}": "https://a.example map[Authorization:Bearer k/1] map[v:2]",
		"base_url: 'https://a.example/bot${access_token}'": "https://a.example/botk%2F1 map[] map[]",
	} {
		c := loadFiles("_b.yaml", keyFlow+"inputs: {org: {optional: true}}\napi: {base_url: https://a.example}", "acme.yaml", "extends: _b\napi: {"+api+"}")
		a, err := get(t, c, "acme").Access("k/1", "", "", nil)
		must(t, err)
		same(t, want, fmt.Sprint(a.BaseURL, " ", a.Headers, " ", a.Params))
	}
}

func TestValuesAsPeoplePasteThem(t *testing.T) {
	pem := keytest.NewEC().PEM
	key, site := mustLoad(t, keyFlow), mustLoad(t, "flow: client_credentials\ninputs: {v: {type: url}}\ntoken: {url: '${v}/t', client_auth: none}")
	signer, region := mustLoad(t, jwtFlow), mustLoad(t, login+"inputs: {v: {options: [eu.a.example, us.a.example]}}")
	file := mustLoad(t, "flow: jwt_bearer\ninputs: {v: {type: json}}\njwt: {key: '${v.private_key}'}")
	for _, c := range []struct {
		p            *Provider
		pasted, want string
	}{
		{key, " \u200bsk-1\r\n", "sk-1"},
		{key, "Bearer sk-1", "sk-1"},
		{key, "Authorization: bearer  sk-1", "sk-1"},
		{key, "Bearer\u00a0sk-1", "sk-1"},
		{key, `{"api_key": "sk-1"}`, "it is a JSON object"},
		{mustLoad(t, login+"inputs: {v: {options: [EU, US]}}"), "us", "US"},
		{file, `{"private_key": "` + pem + `"}`, `{"private_key":"` + strings.ReplaceAll(pem, "\n", `\n`) + `"}`},
		{key, "abcd efgh", "abcd efgh"},
		{key, "Bearer ", "needs API key"},
		{key, "sk-\n1", "one line"},
		{site, "Git.Example.com/", "https://git.example.com"},
		{site, "https://example.com:8443/git//", "https://example.com:8443/git"},
		{site, "http://example.com", "must start with https"},
		{site, "https://ana:pw@example.com", "cannot hold a user name"},
		{site, "https://example.com/?a=", "?query"},
		{region, "https://EU.a.example/", "eu.a.example"},
		{region, "euXa.example", "Choose one of eu.a.example, us.a.example"},
		{signer, strings.ReplaceAll(pem, "\n", `\n`), pem},
		{signer, strings.ReplaceAll(pem, "\n", " "), pem},
		{signer, `"` + strings.ReplaceAll(pem, "\n", "\r\n") + `",`, pem},
		{signer, pem[:100], "not a whole PEM"},
		{signer, pem[:60] + pem[70:], "damaged"},
		{signer, strings.ReplaceAll(pem, "PRIVATE", "PUBLIC"), "give the private key"},
		{signer, strings.ReplaceAll(pem, "PRIVATE", "ENCRYPTED PRIVATE"), "passphrase"},
		{file, "\ufeff{\r\n  \"private_key\": \"k\"\r\n}", `{"private_key":"k"}`},
		{file, `{"web": {}}`, "has no private_key"},
		{file, `{"private_key": "k"`, "not a JSON object"},
	} {
		name := c.p.InputOrder[0]
		got, err := c.p.CheckInputs(map[string]string{name: c.pasted})
		if got[name] != c.want && (err == nil || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q: got %q, %v; want %q", c.pasted, got[name], err, c.want)
		}
	}
}

func TestEachFlowHasAStarter(t *testing.T) {
	for flow := range defaultLabels {
		source, err := Starter("acme", flow)
		must(t, err)
		same(t, flow, mustLoad(t, source).Flow)
	}
}

// BenchmarkLoad300 loads 300 copies of a manifest with three methods.
func BenchmarkLoad300(b *testing.B) {
	source, err := providers.FS.ReadFile("github.yaml")
	must(b, err)
	files := fstest.MapFS{}
	for i := range 300 {
		files[fmt.Sprintf("p%d.yaml", i)] = &fstest.MapFile{Data: source}
	}
	for b.Loop() {
		NewRegistry(files, "", slog.New(slog.DiscardHandler))
	}
}
