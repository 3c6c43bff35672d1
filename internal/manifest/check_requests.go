package manifest

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"
)

var (
	standardKeys = []string{"client_id", "client_secret", "redirect_uri", "scope", "state", "code", "access_token", "refresh_token", "account_id"}
	secretKeys   = []string{"client_secret", "code", "access_token", "refresh_token"}

	// flowParams tie a callback to its flow, so only grantd may set them.
	flowParams = []string{"state", "redirect_uri", "code_challenge", "code_challenge_method", "code_verifier"}
)

// A stage says which values exist, and may be shown, where a template is used.
type stage struct {
	keys      []string // of the standard keys
	captures  []Source
	public    bool // browsers or listings see it, so only the secrets listed may appear
	handedOut bool // callers get it with the token, so no private key or client secret may appear
	readable  bool // part of a JWT, which anyone who holds it can read
	optional  bool // a connection works without it
	signs     bool // it is the signing key, which is sent nowhere
}

var (
	beforeAccount = []Source{FromCallback, FromToken, FromIDToken}

	authorizeStage = stage{keys: Words("client_id redirect_uri scope state"), public: true}
	issuerStage    = stage{public: true}
	tokenStage     = stage{keys: Words("client_id client_secret redirect_uri scope state code"), captures: []Source{FromCallback}}
	upgradeStage   = stage{keys: Words("client_id client_secret redirect_uri scope access_token refresh_token"), captures: beforeAccount}
	accountStage   = stage{keys: Words("client_id client_secret scope access_token refresh_token"), captures: beforeAccount}
	namingStage    = stage{captures: sources, public: true, optional: true}
	refreshStage   = stage{keys: Words("client_id client_secret redirect_uri scope access_token refresh_token account_id"), captures: sources}
	revokeStage    = stage{keys: Words("client_id client_secret scope access_token refresh_token account_id"), captures: sources}
	apiURLStage    = stage{keys: Words("client_id account_id"), captures: sources, public: true}
	apiHeaderStage = stage{keys: Words("client_id account_id access_token"), captures: sources, handedOut: true}
	keyURLStage    = stage{keys: Words("client_id account_id access_token"), captures: sources, public: true}

	loginStage     = stage{keys: Words("client_id client_secret scope")}
	assertionStage = stage{keys: Words("client_id client_secret scope jwt")}
	jwtHeaderStage = stage{keys: Words("client_id"), readable: true, optional: true}
	jwtClaimStage  = stage{keys: Words("client_id scope token_url"), readable: true}
)

func (c *checker) checkAuthorize() {
	at := path{"authorize"}
	page, fragment, _ := strings.Cut(c.Authorize.URL, "#")
	c.checkURL(at.to("url"), page, authorizeStage)
	if fragment != "" {
		c.checkURL(at.to("url"), FragmentOrigin+fragment, authorizeStage)
	}
	if slices.Contains(Words("state error iss"), c.Authorize.CodeParam) {
		c.refuse(at.to("code_param"), "cannot be %s, which a callback uses for something else", c.Authorize.CodeParam)
	}
	c.checkOverrides(at.to("params"), c.Authorize.Params, authorizeStage)
	c.checkTemplate(path{"issuer"}, c.Issuer, issuerStage)

	_, pageQuery, _ := strings.Cut(page, "?")
	_, fragmentQuery, _ := strings.Cut(fragment, "?")
	query, _ := url.ParseQuery(pageQuery + "&" + fragmentQuery)
	for _, name := range flowParams {
		if _, set := c.Authorize.Params[name]; set {
			c.refuse(at.to("params").to(name), "is set by grantd; remove it (pkce: false turns PKCE off)")
		}
		if query.Has(name) {
			c.refuse(at.to("url"), "sets %s, which is set by grantd; remove it", name)
		}
	}
	if c.Authorize.Params["client_secret"] != nil || query.Has("client_secret") {
		c.refuse(at.to("params").to("client_secret"), "would show the secret to every member's browser; remove it")
	}
}

func (c *checker) checkCodeRequests() {
	c.checkRequest(path{"token"}, c.Token, tokenStage)
	// What refresh inherits would repeat each of token's problems.
	if !slices.ContainsFunc(c.problems, func(p Problem) bool { return strings.HasPrefix(p.Message, "token.") }) {
		c.checkRequest(path{"refresh"}, c.Refresh.Request, refreshStage)
	}
	if c.written("upgrade") {
		c.checkRequest(path{"upgrade"}, c.Upgrade, upgradeStage)
	}
}

// checkRequests checks the requests that every flow may have.
func (c *checker) checkRequests() {
	if c.written("revoke") {
		c.checkRequest(path{"revoke"}, c.Revoke.Request, revokeStage)
	}
	if c.LooksUpAccount() {
		c.checkRequest(path{"account"}, c.Account.Request, accountStage)
	}
	c.checkTemplate(path{"account", "id"}, c.Account.ID, namingStage)
	c.checkTemplate(path{"account", "label"}, c.Account.Label, namingStage)
	c.checkTemplate(path{"account", "former_id"}, c.Account.FormerID, namingStage)
	if c.Account.FormerID != "" && !strings.Contains(c.Account.FormerID, "${") {
		c.refuse(path{"account", "former_id"}, "must use a ${key}; capture the value that was the id")
	}
}

func (c *checker) checkRequest(at path, r Request, s stage) {
	c.checkURL(at.to("url"), r.URL, s)
	c.checkOverrides(at.to("params"), r.Params, s)
	c.checkHeaders(at.to("headers"), r.Headers, s)
	if c.isPrivateKey("client_secret") && slices.Contains([]string{AuthBody, AuthBasic, AuthBasicRaw}, r.ClientAuth) {
		c.refuse(at.to("client_auth"), "would send the private key as the client secret; use private_key_jwt, id_only or none")
	}
	if r.Method == http.MethodGet && r.Encoding == EncodingJSON {
		c.refuse(at.to("encoding"), "cannot be json in a GET, which has no body; set method: POST")
	}
}

// baseURLStage lets an API key into a URL's path, if the URL has no query.
func baseURLStage(flow, template string) stage {
	if flow == FlowAPIKey && !strings.Contains(template, "?") {
		return keyURLStage
	}
	return apiURLStage
}

func (c *checker) checkAPI() {
	at := path{"api"}
	c.checkHeaders(at.to("headers"), c.API.Headers, apiHeaderStage)
	defaults := Overrides{}
	for name, value := range c.API.DefaultHeaders {
		if strings.Contains(value, "${") {
			c.refuse(at.to("default_headers").to(name), "must be a constant; move it to api.headers")
		} else {
			defaults[name] = &value
		}
	}
	c.checkHeaders(at.to("default_headers"), defaults, stage{})
	if c.API.BaseURL != "" {
		c.checkURL(at.to("base_url"), c.API.BaseURL, baseURLStage(c.Flow, c.API.BaseURL))
	}
	c.checkTemplate(at.to("basic").to("user"), c.API.Basic.User, apiHeaderStage)
	c.checkTemplate(at.to("basic").to("password"), c.API.Basic.Password, apiHeaderStage)
	for name, template := range c.API.Params {
		c.checkTemplate(at.to("params").to(name), template, apiHeaderStage)
	}
	for set, endpoint := range c.API.Endpoints {
		c.checkURL(at.to("endpoints").to(set), endpoint, apiURLStage)
	}
	for _, host := range c.API.Hosts {
		if strings.ContainsAny(host, "/?*") {
			c.refuse(at.to("hosts"), "cannot hold %q; list whole host names, such as files.example.com", host)
		} else {
			c.checkURL(at.to("hosts"), "https://"+host, apiURLStage)
		}
	}
}

func (c *checker) checkHeaders(at path, headers Overrides, s stage) {
	c.checkOverrides(at, headers, s)
	seen := map[string]bool{}
	for _, name := range sortedKeys(headers) {
		switch value := headers[name]; {
		case s.handedOut && strings.Contains(name, "${"):
			c.checkTemplate(at.to(name), name, stage{public: true})
		case !httpguts.ValidHeaderFieldName(name):
			c.refuse(at.to(name), "is not a header name; use letters, digits and -")
		case value != nil && !httpguts.ValidHeaderFieldValue(*value):
			c.refuse(at.to(name), "must be one line of text")
		case seen[strings.ToLower(name)]:
			c.refuse(at.to(name), "is set twice, in different capitals; spell them alike")
		}
		seen[strings.ToLower(name)] = true
	}
}

func (c *checker) checkOverrides(at path, overrides Overrides, s stage) {
	for name, template := range overrides {
		if template != nil {
			c.checkTemplate(at.to(name), *template, s)
		}
	}
}

// checkTemplate reports whether every ${key} in a template exists at a stage.
func (c *checker) checkTemplate(at path, template string, s stage) bool {
	before := len(c.problems)
	_, err := fill(template, func(key, _ string) (string, error) {
		for reference := range strings.SplitSeq(key, "|") {
			c.checkReference(at, reference, s)
			c.used[reference] = c.used[reference] || !s.optional
		}
		return "", nil
	})
	if err != nil {
		c.refuse(at, "is refused: %v", err)
	}
	return len(c.problems) == before
}

func (c *checker) checkReference(at path, key string, s stage) {
	name, _, hasField := strings.Cut(key, ".")
	input, isInput := c.Inputs[name]
	capture, isCapture := c.Capture[key]
	source, _ := capture.Path()
	listed := slices.Contains(s.keys, key)
	// These prove who the member is to the token endpoint, and to nobody else.
	private := key == "client_secret" || names(c.JWT.Key, key)
	switch {
	case isInput && hasField && input.Type != TypeJSON:
		c.refuse(at, "reads a field of ${%s}, which is not JSON; set inputs.%s.type: json", name, name)
	case !isInput && !isCapture && !listed && !slices.Contains(standardKeys, key):
		c.refuse(at, "uses the unknown ${%s}; declare it under inputs or capture, or %s", key,
			suggest(key, slices.Concat(sortedKeys(c.Inputs), sortedKeys(c.Capture), s.keys)))
	case c.isPrivateKey(key) && !s.signs:
		c.refuse(at, "would give away the secret ${%s}, a private key that may only sign; remove it", key)
	case !listed && (s.public && (c.IsSecret(key) || input.Secret && !s.optional) ||
		s.handedOut && (private || slices.Contains(secretKeys, key)) || s.readable && private):
		c.refuse(at, "would give away the secret ${%s}; remove it", key)
	case isCapture && !slices.Contains(s.captures, source) && slices.Contains(sources, source),
		!isInput && !isCapture && !listed,
		!c.UsesBrowser() && (key == "refresh_token" || key == "redirect_uri"):
		c.refuse(at, "uses ${%s}, which has no value at that point; remove it", key)
	}
}

// checkURL fills a URL with stand-ins, and holds it to the rules that the real
// one will meet.
func (c *checker) checkURL(at path, template string, s stage) {
	if template == "" {
		c.refuse(at, "is missing; set it to the provider's https URL")
		return
	}
	if !c.checkTemplate(at, template, s) {
		return
	}
	sample, _ := fill(template, func(key, before string) (string, error) {
		where := placeAfter(before)
		if template == "https://${"+key+"}" && at[len(at)-1] == "hosts" {
			where = asHostOrOrigin
		}
		c.places[key] = append(c.places[key], where)
		switch input := c.Inputs[key]; {
		case input.Type == TypeURL && where == inHost:
			c.refuse(at, "has ${%s} in its host, but that is a whole address; start the URL with it", key)
		case where <= inHost && (input.Secret || key == "access_token"):
			c.refuse(at, "has the secret ${%s} in its host, which DNS and errors would show; remove it", key)
		case where <= inHost && input.Type != TypeURL && len(input.Options) == 0 && input.Pattern+c.Capture[key].Pattern == "":
			c.refuse(at, "has ${%s} in its host, which decides where secrets go; make %s an input or capture with a pattern", key, key)
		}
		if where != asOrigin {
			return "1", nil
		}
		if rest := strings.TrimPrefix(template, "${"+key+"}"); rest != "" && rest[0] != '/' && rest[0] != '?' {
			c.refuse(at, "starts with ${%s}, which must be a whole origin; follow it with / or put https:// before it", key)
		}
		return "https://origin.invalid", nil
	})
	if _, err := parseURL(sample); err != nil {
		c.refuse(at, "is refused: %v", err)
	}
}
