package manifest

import (
	"encoding/base64"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"

	"github.com/grantd/grantd/internal/problem"
)

// Access is how one grant's token is used: where it may go, and in which headers.
type Access struct {
	BaseURL    string            // "" if the manifest names no API. An API key may be in its path
	MCP        string            // the remote MCP server, if any. So may it be here
	TypedHosts []string          // those of Hosts that a member typed, which must be public
	URLSecrets []string          // what BaseURL, MCP and Params hold that must not be shown
	Params     map[string]string // for the query of every call; they may hold the key
	Hosts      []string          // host[:port], the base URL's first; never nil
	Headers    map[string]string
	Endpoints  map[string]string // by action set, for the provider's own sets only

	// DefaultHeaders are sent unless the caller sends its own. None has the
	// name of one in Headers.
	DefaultHeaders map[string]string
}

// AllHeaders returns Headers with DefaultHeaders, for a caller who makes its own calls.
func (a Access) AllHeaders() map[string]string {
	all := make(map[string]string, len(a.Headers)+len(a.DefaultHeaders))
	maps.Copy(all, a.DefaultHeaders)
	maps.Copy(all, a.Headers)
	return all
}

// Access fills in the manifest's api section for one grant.
func (p *Provider) Access(accessToken, accountID, clientID string, values map[string]string) (Access, error) {
	all := apiValues(p, accessToken, accountID, clientID, values)
	a, err := destinations(p, all)
	if err == nil {
		a.Headers, err = p.APIHeaders(all)
		a.DefaultHeaders = p.API.DefaultHeaders
	}
	if err == nil {
		a.Params, err = p.APIParams(all)
		a.URLSecrets = urlSecrets(p, all)
	}
	if err != nil {
		return Access{}, problem.New(problem.ReconnectRequired,
			"This connection does not fit the manifest of %s: %v. Reconnect it, or have the operator check the manifest.", p.Name, err)
	}
	return a, nil
}

// PublicAccess is where a grant's token may go, fit for a list: it has no headers
// or parameters, and a key in the path stays ${access_token}.
func (p *Provider) PublicAccess(accountID, clientID string, public map[string]string) (Access, error) {
	const standIn = "0access0token0"
	a, err := destinations(p, apiValues(p, standIn, accountID, clientID, public))
	a.BaseURL = strings.ReplaceAll(a.BaseURL, standIn, "${access_token}")
	return a, err
}

func apiValues(p *Provider, accessToken, accountID, clientID string, values map[string]string) Values {
	all := make(Values, len(values)+3)
	maps.Copy(all, values)
	all["access_token"], all["account_id"] = accessToken, accountID
	if _, own := p.Inputs["client_id"]; !own {
		all["client_id"] = clientID
	}
	return all
}

func urlSecrets(p *Provider, values Values) (secrets []string) {
	for _, template := range append(slices.Collect(maps.Values(p.API.Params)), p.API.BaseURL, p.MCP.URL) {
		for _, key := range references(template) {
			if value := p.valueOf(key, values); value != "" && p.IsSecret(key) {
				secrets = append(secrets, value)
			}
		}
	}
	return secrets
}

func destinations(p *Provider, values Values) (Access, error) {
	a := Access{Hosts: []string{}, Endpoints: make(map[string]string, len(p.Actions))}
	allow := func(template string) (*url.URL, error) {
		u, err := p.ExpandURL(template, values)
		if err == nil && !slices.Contains(a.Hosts, hostOf(u)) {
			a.Hosts = append(a.Hosts, hostOf(u))
		}
		if err == nil && p.TypedAddress(template) {
			a.TypedHosts = append(a.TypedHosts, hostOf(u))
		}
		return u, err
	}

	if p.API.BaseURL != "" {
		u, err := allow(p.API.BaseURL)
		if err != nil {
			return a, err
		}
		a.BaseURL = u.String()
	}
	if p.MCP.URL != "" {
		u, err := allow(p.MCP.URL)
		if err != nil {
			return a, err
		}
		a.MCP = u.String()
	}
	for _, set := range p.Actions {
		u, err := allow(p.API.Endpoints[set])
		if err != nil {
			return a, err
		}
		// Without the slash, clients that resolve a path against the endpoint
		// lose its last segment.
		a.Endpoints[set] = strings.TrimSuffix(u.String(), "/") + "/"
		if a.BaseURL == "" {
			a.BaseURL = u.Scheme + "://" + u.Host
		}
	}
	for _, host := range p.API.Hosts {
		// A host that is one placeholder may hold a whole origin.
		if !strings.Contains(fillLoosely(host, func(key string) string { return p.valueOf(key, values) }), "://") {
			host = "https://" + host
		}
		if _, err := allow(host); err != nil {
			return a, err
		}
	}
	return a, nil
}

// APIHeaders returns the headers that carry the credential. One whose value is
// not known, as for an imported grant that is yet to be looked up, is left out.
func (p *Provider) APIHeaders(values Values) (map[string]string, error) {
	headers := make(map[string]string, len(p.API.Headers))
	for name, template := range p.API.Headers {
		if template == nil {
			continue
		}
		value, err := p.ExpandHeader(*template, values)
		if _, missing := errors.AsType[*MissingError](err); missing || err == nil && Omitted(*template, value) {
			continue
		} else if err != nil {
			return nil, err
		}
		if name, err = headerName(p, name, values); err != nil {
			return nil, err
		}
		headers[name] = value
	}
	if basic := p.API.Basic; basic != (Basic{}) {
		pair, err := p.Expand(basic.User+":"+basic.Password, values)
		if err != nil {
			return nil, err
		}
		headers["Authorization"] = "Basic " + base64.StdEncoding.EncodeToString([]byte(pair))
	}
	return headers, nil
}

// framingHeaders say how a request travels, so no member may put a key in one.
var framingHeaders = Words("host content-length transfer-encoding connection upgrade te trailer expect")

// headerName fills in a name that is an input.
func headerName(p *Provider, template string, values Values) (string, error) {
	name, err := p.Expand(template, values)
	if err == nil && name != template && (!httpguts.ValidHeaderFieldName(name) || slices.Contains(framingHeaders, strings.ToLower(name))) {
		err = fmt.Errorf("%s cannot be the name of the key's header", template)
	}
	return name, err
}

// APIParams returns the query parameters of every call, or nil.
func (p *Provider) APIParams(values Values) (map[string]string, error) {
	if len(p.API.Params) == 0 {
		return nil, nil
	}
	params := make(map[string]string, len(p.API.Params))
	for name, template := range p.API.Params {
		value, err := p.Expand(template, values)
		if err != nil {
			return nil, err
		}
		if !Omitted(template, value) {
			params[name] = value
		}
	}
	return params, nil
}

// Omitted reports whether a parameter or header is left out, because it holds
// only an optional input that was left empty.
func Omitted(template, value string) bool {
	return value == "" && template != "" && template != "${scope}" && template != "${client_secret}"
}

// Typed reports whether u is at an address that a member typed.
func (a Access) Typed(u *url.URL) bool { return slices.Contains(a.TypedHosts, hostOf(u)) }

// Allows reports whether the token may be sent to u.
func (a Access) Allows(u *url.URL) bool {
	return u.User == nil && u.Opaque == "" && secure(u) && slices.Contains(a.Hosts, hostOf(u))
}

func hostOf(u *url.URL) string {
	host := strings.ToLower(u.Host)
	if u.Scheme == "https" {
		return strings.TrimSuffix(host, ":443")
	}
	return host
}
