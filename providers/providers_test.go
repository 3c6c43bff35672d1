package providers_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/grantd/grantd/internal/flow"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/providers"
	"github.com/grantd/grantd/test/keytest"
)

// A transcript is a provider's side of a connection's whole life. It is written
// out from the sources, never generated from the manifest. None is a recording
// of the live service.
type transcript struct {
	Methods map[string]transcript // the provider's other methods, by id

	MCP string // a remote server's URL, from which the rest is discovered

	Inputs   map[string]string // PEM stands for a private key
	Consent  string            // less the parameters that every provider gets
	NoPKCE   bool              `yaml:"no_pkce"`
	Callback string            // besides code and state
	Connect  []exchange
	Pick     string // the label that the member chooses

	Account         oauth.Account
	Values          map[string]string
	Lifetime        time.Duration
	RefreshLifetime time.Duration `yaml:"refresh_lifetime"`
	API             string
	APIHeaders      map[string]string `yaml:"api_headers"`
	APIParams       map[string]string `yaml:"api_params"`

	Refresh, Revoke *exchange
	Dead, Revoked   *answer // to the same two requests, once the grant is gone
	Refused         *answer // to the first request, for a bad key; a bare 401 by default
}

type exchange struct {
	Request string
	Basic   bool
	Headers map[string]string
	Form    string
	JSON    map[string]string
	Claims  map[string]string // besides iat, exp and jti, of the token that the request has as JWT
	Answer  answer            `yaml:",inline"`
}

type answer struct {
	Status int
	Reply  string
}

func builtIn(t *testing.T) *manifest.Catalog {
	catalog := manifest.NewRegistry(providers.FS, t.TempDir(), slog.New(slog.DiscardHandler)).Catalog()
	for _, p := range catalog.Problems() {
		t.Error(p)
	}
	return catalog
}

func TestEveryProviderFromConnectToRevoke(t *testing.T) {
	all := builtIn(t).All()
	if len(all) < 200 {
		t.Errorf("only %d providers are built in", len(all))
	}
	for _, p := range allMethods(all) {
		t.Run(p.ID+"/"+p.MethodID(), func(t *testing.T) {
			script, vendor := readEvidence(t, p.ID).Transcript, &vendor{t: t}
			if p.Method != "" {
				script = script.Methods[p.Method]
			}
			if same(t, "MCP server", script.MCP, p.MCP.URL); script.MCP != "" {
				access, err := p.Access("AT1", "", "", nil)
				must(t, err)
				same(t, "what a fetch gives", []string{script.MCP, "Bearer AT1"}, []string{access.MCP, access.AllHeaders()["Authorization"]})
				same(t, "discovers or pings", true, p.Discovers() || p.Pings())
				return
			}
			if script.Refresh == nil && p.Token.URL != "" && !p.UsesBrowser() && len(script.Connect) > 0 {
				script.Refresh = new(script.Connect[0].answered(answer{Reply: strings.ReplaceAll(script.Connect[0].Answer.Reply, "AT1", "AT2")}))
			}
			client, app := flow.New(oauth.NewClientWith(vendor)).For(p), oauth.App{ID: "ID", Secret: "SECRET"}

			g := connect(t, p, app, script, vendor)
			access, err := p.Access(g.AccessToken, g.Account.ID, app.ID, g.Values)
			must(t, err)
			if script.APIHeaders == nil {
				script.APIHeaders = map[string]string{"Authorization": "Bearer AT1"}
			}
			same(t, "base URL", script.API, access.BaseURL)
			same(t, "API headers", script.APIHeaders, access.AllHeaders())
			same(t, "API parameters", script.APIParams, access.Params)

			same(t, "can refresh", script.Refresh != nil || p.Flow == manifest.FlowJWTBearer, p.CanRefresh(g.RefreshToken != ""))
			if script.Dead != nil {
				vendor.expect(script.Refresh.answered(*script.Dead))
				_, err := client.Renew(t.Context(), p, app, g, "BACK")
				if e, ok := errors.AsType[*oauth.Error](err); !ok || e.Class != oauth.Dead {
					t.Errorf("a dead grant gave %#v", err)
				}
			}
			if script.Refresh != nil {
				vendor.expect(*script.Refresh)
				g, err = client.Renew(t.Context(), p, app, g, "BACK")
				must(t, err)
				same(t, "refreshed token", "AT2", g.AccessToken)
				same(t, "values after a refresh", script.Values, withoutSecretInputs(p, g.Values))
				same(t, "scopes missing after a refresh", nil, p.MissingScopes(p.Scopes, g.Scopes))
			}

			same(t, "can revoke", script.Revoke != nil, p.CanRevoke())
			if script.Revoke != nil {
				vendor.expect(*script.Revoke)
				must(t, client.Revoke(t.Context(), p, app, g))
			}
			if script.Revoked != nil {
				vendor.expect(script.Revoke.answered(*script.Revoked))
				must(t, client.Revoke(t.Context(), p, app, g))
			}
			same(t, "requests never made", nil, vendor.pending)
		})
	}
}

func allMethods(providers []*manifest.Provider) (all []*manifest.Provider) {
	for _, p := range providers {
		all = append(all, p.AllMethods()...)
	}
	return all
}

func withoutSecretInputs(p *manifest.Provider, values map[string]string) map[string]string {
	values = maps.Clone(values)
	maps.DeleteFunc(values, func(key, _ string) bool { return p.Inputs[key].Secret })
	return values
}

func checkConsent(t *testing.T, p *manifest.Provider, app oauth.App, script transcript, trip oauth.Flow) {
	consent, err := oauth.AuthorizeURL(p, app, trip)
	must(t, err)
	wantPage, wantQuery, _ := strings.Cut(script.Consent, "?")
	wantQuery += "&response_type=code&client_id=ID&redirect_uri=BACK&state=STATE"
	if !script.NoPKCE {
		wantQuery += "&code_challenge_method=S256&code_challenge=a1Y-Z7sHPycP84FUZMgqhDyqVo6DdP5EUEXrLaTUge0"
	}
	page, query, _ := strings.Cut(consent, "?")
	same(t, "consent page", wantPage, page)
	same(t, "consent query", form(t, wantQuery), form(t, query))
}

func connect(t *testing.T, p *manifest.Provider, app oauth.App, script transcript, vendor *vendor) oauth.Grant {
	for key, value := range script.Inputs {
		script.Inputs[key] = strings.ReplaceAll(value, "PEM", strings.ReplaceAll(keytest.RSA().PEM, "\n", `\n`))
	}
	inputs, err := p.CheckInputs(script.Inputs)
	must(t, err)
	trip := oauth.Flow{RedirectURI: "BACK", State: "STATE", Verifier: "VERIFIER", Scopes: p.Scopes, Inputs: inputs}
	if p.UsesBrowser() {
		checkConsent(t, p, app, script, trip)
	}

	client := flow.New(oauth.NewClientWith(vendor)).For(p)
	request := flow.Request{Flow: trip, Callback: form(t, "code=CODE&state=STATE&"+script.Callback)}
	if !p.UsesBrowser() && len(script.Connect) > 0 {
		vendor.expect(script.Connect[0].answered(*cmp.Or(script.Refused, &answer{Status: http.StatusUnauthorized})))
		if result, err := client.Obtain(t.Context(), p, app, request); err == nil && result.AccountErr == nil {
			t.Error("a bad key was accepted")
		}
	}

	vendor.expect(script.Connect...)
	result, err := client.Obtain(t.Context(), p, app, request)
	must(t, errors.Join(err, result.AccountErr))
	g := result.Grant
	for key, options := range result.Choices {
		i := slices.IndexFunc(options, func(o oauth.Option) bool { return o.Label == script.Pick })
		if i < 0 {
			t.Fatalf("%q is not among %v", script.Pick, options)
		}
		g = oauth.Choose(p, g, key, options[i])
	}

	if p.Flow == manifest.FlowJWTBearer && p.Token.URL == "" {
		g = asIfIssued(t, g, "AT1")
	}
	same(t, "access token", "AT1", g.AccessToken)
	same(t, "account", script.Account, g.Account)
	same(t, "values", script.Values, withoutSecretInputs(p, g.Values))
	same(t, "missing scopes", nil, p.MissingScopes(p.Scopes, g.Scopes))
	same(t, "lifetime", script.Lifetime, max(0, g.ExpiresAt.Sub(g.IssuedAt)))
	same(t, "refresh token's lifetime", script.RefreshLifetime, max(0, g.RefreshExpiresAt.Sub(g.IssuedAt)))
	return g
}

// asIfIssued stands a fixed token in for a JWT that is its own access token,
// and differs each time. The account request has checked its claims.
func asIfIssued(t *testing.T, g oauth.Grant, token string) oauth.Grant {
	_, _, err := keytest.RSA().Verify(g.AccessToken)
	must(t, err)
	g.AccessToken, g.ExpiresAt = token, time.Time{}
	return g
}

func (e exchange) answered(a answer) exchange {
	e.Answer = a
	return e
}

// vendor stands in for the network, and accepts only the requests it expects.
type vendor struct {
	t       *testing.T
	pending []exchange
}

var signedJWT = regexp.MustCompile(`eyJ[\w-]+\.[\w-]+\.[\w-]+`)

func (v *vendor) expect(exchanges ...exchange) { v.pending = append(v.pending, exchanges...) }

func (v *vendor) RoundTrip(r *http.Request) (*http.Response, error) {
	t := v.t
	if len(v.pending) == 0 {
		t.Fatalf("unexpected request: %s %s", r.Method, r.URL)
	}
	want := v.pending[0]
	v.pending = v.pending[1:]
	same(t, "request", want.Request, r.Method+" "+r.URL.String())

	headers := http.Header{"Accept": {"application/json"}, "User-Agent": {"grantd"}}
	for name, value := range want.Headers {
		headers.Set(name, value)
	}
	if want.Basic {
		headers.Set("Authorization", "Basic SUQ6U0VDUkVU") // ID:SECRET
	}
	body, err := io.ReadAll(r.Body)
	must(t, err)
	if jwt := signedJWT.FindString(string(body) + " " + r.Header.Get("Authorization")); jwt != "" {
		_, claims, err := keytest.RSA().Verify(jwt)
		must(t, err)
		same(t, "claims", want.Claims, claims)
		body = []byte(strings.ReplaceAll(string(body), jwt, "JWT"))
		for _, values := range r.Header {
			values[0] = strings.ReplaceAll(values[0], jwt, "JWT")
		}
	}
	if want.JSON != nil {
		headers.Set("Content-Type", "application/json")
		var got map[string]string
		must(t, json.Unmarshal(body, &got))
		same(t, want.Request, want.JSON, got)
	} else {
		same(t, want.Request, form(t, want.Form), form(t, string(body)))
	}
	if want.Form != "" {
		headers.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	same(t, want.Request+" headers", headers, r.Header)
	return &http.Response{StatusCode: cmp.Or(want.Answer.Status, http.StatusOK), Body: io.NopCloser(strings.NewReader(want.Answer.Reply))}, nil
}

// categories are all that built-in providers use, in the catalogue's order.
var categories = []string{
	"Google", "Microsoft", "AI", "Commerce and finance", "Communication", "Data and analytics", "Development", "Files",
	"IT and security", "Marketing", "People", "Productivity", "Sales and support", "MCP servers", "Any API",
}

func TestEveryProviderIsReadyForThePage(t *testing.T) {
	for _, p := range allMethods(builtIn(t).All()) {
		if !slices.Contains(categories, p.Category) {
			t.Errorf("%s has the category %q; use one of %q", p.ID, p.Category, categories)
		}
		if p.Description == "" || p.Color == "" || p.UsesBrowser() && !p.Discovers() && (p.Setup.URL == "" || p.Setup.Notes == "") {
			t.Errorf("%s/%s lacks a description, color or set-up", p.ID, p.MethodID())
		}
		if p.Flow == manifest.FlowAPIKey && p.Category != "Any API" && p.Inputs[manifest.KeyInput].Help == "" {
			t.Errorf("%s/%s does not say where to find the key; set inputs.api_key.help", p.ID, p.MethodID())
		}
		for _, scope := range slices.Concat(p.Scopes, p.OptionalScopes) {
			if p.ScopeLabel(scope) == scope {
				t.Errorf("%s has no label for %s", p.ID, scope)
			}
		}
	}
}

var evilHost = regexp.MustCompile(`evil(\.example|salesforce\.com)?$`)

// Whoever controls one of these values would receive the client secret or a token.
func TestNoValueCanLeaveItsProvider(t *testing.T) {
	hostile := []string{
		"evil.example", "https://evil.example", "evil.example/", "evil.example#", "a@evil.example", "evil.example:443",
		"login.salesforce.com.evil.example", "https://acme.salesforce.com.evil.example", "https://evilsalesforce.com",
		"https://accounts.zoho.com.evil.example", "https://accounts.zoho.evil", "https://www.zohoapis.com@evil.example",
	}
	for _, p := range allMethods(builtIn(t).All()) {
		for _, template := range []string{p.Authorize.URL, p.Token.URL, p.Refresh.URL, p.Account.URL, p.Revoke.URL, p.API.BaseURL} {
			for _, value := range hostile {
				values := manifest.Values{}
				for key := range p.Inputs {
					values[key] = value
				}
				for key := range p.Capture {
					values[key] = value
				}
				if u, err := p.ExpandURL(template, values); err == nil && evilHost.MatchString(u.Hostname()) && !p.TypedAddress(template) {
					t.Errorf("%s: %q moves %s to %s", p.ID, value, template, u.Host)
				}
			}
		}
	}
}

func form(t *testing.T, query string) url.Values {
	values, err := url.ParseQuery(query)
	must(t, err)
	return values
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	if diff := gocmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}
