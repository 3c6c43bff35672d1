// Package manifest turns YAML files into providers: it parses, merges and
// checks them, fills in their ${values}, and follows a folder as it changes.
//
// The struct tags in this file are the format. The decoder and the published
// JSON Schema both read them.
package manifest

import (
	"regexp"
	"time"
)

// Provider is one manifest after extends, checked and with its defaults.
// Each of its methods is a Provider too, with the same ID. It is shared between
// goroutines and never changed.
type Provider struct {
	ID     string
	Source string // the file's path, or BuiltIn
	Method string // empty for the file itself; see MethodID

	NeedsApp   bool     // its requests use the OAuth app named by Client
	InputOrder []string // the keys of Inputs, as written
	Untrusted  []string // URLs that a remote server named, which must lead to public addresses
	LogoFile   string   // the path of Logo, if that is a file

	Version        string              `yaml:"version" enum:"1" doc:"The version of this format."`
	Extends        string              `yaml:"extends" doc:"A base or another provider whose keys this file inherits."`
	Name           string              `yaml:"name" doc:"The name shown on the page."`
	Description    string              `yaml:"description" doc:"One line for the page."`
	Category       string              `yaml:"category" doc:"The group on the page."`
	Color          string              `yaml:"color" doc:"The tile's color, such as \"#1a73e8\"."`
	Logo           string              `yaml:"logo" doc:"A built-in icon's name, or an SVG or PNG file beside the manifest."`
	Flow           string              `yaml:"flow" enum:"authorization_code,api_key,client_credentials,jwt_bearer" doc:"The kind of credential. authorization_code by default."`
	Label          string              `yaml:"label" doc:"This method's name, where a provider has several."`
	Methods        []*Provider         `yaml:"methods" doc:"Other ways to connect, by id. Each is laid over this file."`
	Setup          Setup               `yaml:"setup" doc:"Where to register the OAuth app, or to make the key."`
	Credential     string              `yaml:"credential" doc:"The default credential name. Not inherited."`
	Client         string              `yaml:"client" doc:"The OAuth app: acme reads ACME_CLIENT_ID and ACME_CLIENT_SECRET."`
	Issuer         string              `yaml:"issuer" doc:"What a callback's iss must equal."`
	RequireISS     bool                `yaml:"require_iss" doc:"Refuse a callback that has no iss."`
	Scopes         []string            `yaml:"scopes" list:"words" doc:"Always asked for."`
	OptionalScopes []string            `yaml:"optional_scopes" list:"words" doc:"Asked for when a member adds them."`
	WithoutScopes  []string            `yaml:"without_scopes" list:"words" doc:"Inherited scopes that are not asked for."`
	ScopeSeparator string              `yaml:"scope_separator" doc:"Joins scopes when sending. A space by default."`
	ScopeAliases   map[string]string   `yaml:"scope_aliases" doc:"From the name asked for to the name that comes back."`
	ScopeImplies   map[string][]string `yaml:"scope_implies" list:"words" doc:"From a scope to those that it includes."`
	ScopeLabels    map[string]string   `yaml:"scope_labels" doc:"From a scope to plain words for the page."`
	Hints          map[string]string   `yaml:"hints" doc:"From an error code, or CODE@AGE, to advice."`
	Inputs         map[string]Input    `yaml:"inputs" doc:"What the member types before connecting."`
	Capture        map[string]Capture  `yaml:"capture" doc:"Values kept from the provider's replies."`
	Authorize      Authorize           `yaml:"authorize" doc:"The consent screen."`
	Token          Request             `yaml:"token" doc:"The request that obtains a token."`
	JWT            JWT                 `yaml:"jwt" doc:"The assertion that grantd signs."`
	Upgrade        Request             `yaml:"upgrade" doc:"A second token request, right after the first."`
	Refresh        Refresh             `yaml:"refresh" doc:"The request that renews the access token."`
	Lifetime       time.Duration       `yaml:"lifetime" doc:"Assumed when a reply gives none, such as 2h."`
	Account        Account             `yaml:"account" doc:"Who was connected."`
	Revoke         Revoke              `yaml:"revoke" doc:"The request that tells the provider of a disconnect."`
	API            API                 `yaml:"api" doc:"Where the token may go, and how it is attached."`
	Actions        []string            `yaml:"actions" list:"words" enum:"sheets,drive,docs,gmail,calendar" doc:"The action sets on offer."`
	MCP            MCP                 `yaml:"mcp" doc:"A remote MCP server, whose tools become actions."`

	tree              *node                     // as written, after extends
	patterns          map[string]*regexp.Regexp // by input or capture
	used              map[string]bool           // the keys that any template names
	places            map[string][]place        // where URLs put each key
	needsRefreshToken bool
}

// The values of Provider.Flow.
const (
	FlowAuthorizationCode = "authorization_code"
	FlowAPIKey            = "api_key"
	FlowClientCredentials = "client_credentials"
	FlowJWTBearer         = "jwt_bearer"
)

// Setup tells the operator how to register an OAuth app or, for a method that
// needs none, the member how to get what its inputs ask for.
type Setup struct {
	URL   string `yaml:"url" doc:"The provider's developer console."`
	Notes string `yaml:"notes" doc:"What to do there."`
}

// Input is a value that the member types, such as a subdomain.
type Input struct {
	Label    string   `yaml:"label" doc:"The field's label."`
	Pattern  string   `yaml:"pattern" doc:"A regular expression that the whole value must match."`
	Default  string   `yaml:"default" doc:"Used when nothing is typed."`
	Example  string   `yaml:"example" doc:"Shown beside the field."`
	Help     string   `yaml:"help" doc:"One line on where to find the value."`
	Type     string   `yaml:"type" enum:"text,json,url" doc:"text by default. json is pasted or uploaded; url is a self-hosted product's address."`
	Options  []string `yaml:"options" doc:"A list to choose from."`
	Secret   bool     `yaml:"secret" doc:"Seal it, and never show it again."`
	Optional bool     `yaml:"optional" doc:"It may be left empty."`

	PEM bool // it holds a private key
}

// The values of Input.Type.
const (
	TypeText = "text"
	TypeJSON = "json"
	TypeURL  = "url"
)

// KeyInput is the input that the api_key flow uses as its access token.
const KeyInput = "api_key"

// JWT describes the assertion of the jwt_bearer flow. In other flows, its header
// and claims are laid over those of private_key_jwt.
type JWT struct {
	Alg      string        `yaml:"alg" enum:"RS256,PS256,ES256,HS256" doc:"By default RS256 or ES256, as the key decides."`
	Key      string        `yaml:"key" doc:"A ${key} that holds the PEM key, or the secret for HS256."`
	Header   Overrides     `yaml:"header" doc:"Added to alg and typ. One that comes out empty is left out."`
	Claims   Overrides     `yaml:"claims" doc:"Added to iat, exp and jti. One that comes out empty is left out."`
	Lifetime time.Duration `yaml:"lifetime" doc:"From iat to exp. 5m by default."`
}

// Capture is a value kept from the callback or a reply.
type Capture struct {
	From    string `yaml:"from" doc:"callback.PARAM, token.PATH, id_token.CLAIM or account.PATH."`
	Label   string `yaml:"label" doc:"Where from yields several values, the path of their names."`
	Pattern string `yaml:"pattern" doc:"A regular expression that the whole value must match."`
	Default string `yaml:"default" doc:"Used when the provider sends nothing."`
	Secret  bool   `yaml:"secret" doc:"Seal it, and return it only with the token."`
}

// Overrides are laid over standard parameters or headers. A nil value drops one.
type Overrides map[string]*string

// Authorize describes the consent screen's URL.
type Authorize struct {
	URL       string    `yaml:"url" doc:"The authorization endpoint. Parameters follow a #fragment."`
	CodeParam string    `yaml:"code_param" doc:"The callback parameter that holds the code. code by default."`
	Params    Overrides `yaml:"params" doc:"Added to the standard parameters; null drops one."`
	PKCE      bool      `yaml:"pkce" doc:"Send an S256 challenge. True by default."`
}

// Request is the shape shared by every call to a provider. One without a URL
// is not made.
type Request struct {
	URL        string    `yaml:"url" doc:"https, unless the host is loopback."`
	Method     string    `yaml:"method" enum:"GET,POST,PUT,PATCH,DELETE" doc:"POST by default; GET for account."`
	Encoding   string    `yaml:"encoding" enum:"form,json,query" doc:"How the parameters are sent."`
	ClientAuth string    `yaml:"client_auth" enum:"body,basic,basic_raw,id_only,none,bearer,private_key_jwt" doc:"How the caller proves who it is."`
	Params     Overrides `yaml:"params" doc:"Added to the standard parameters; null drops one."`
	Headers    Overrides `yaml:"headers" doc:"Added to Accept: application/json; null drops one."`
	Response   Response  `yaml:"response" doc:"Where the reply keeps each field."`
}

// The values of Request.Encoding.
const (
	EncodingForm  = "form"
	EncodingJSON  = "json"
	EncodingQuery = "query"
)

// The values of Request.ClientAuth.
const (
	AuthBody          = "body"
	AuthBasic         = "basic"
	AuthBasicRaw      = "basic_raw"
	AuthIDOnly        = "id_only"
	AuthNone          = "none"
	AuthBearer        = "bearer"
	AuthPrivateKeyJWT = "private_key_jwt"
)

// Response holds gjson paths into a reply.
type Response struct {
	AccessToken      string `yaml:"access_token" doc:"The path of the access token."`
	RefreshToken     string `yaml:"refresh_token" doc:"The path of the refresh token."`
	ExpiresIn        string `yaml:"expires_in" doc:"The path of the access token's lifetime in seconds."`
	ExpiresAt        string `yaml:"expires_at" doc:"The path of its expiry, as Unix or RFC 3339 time."`
	RefreshExpiresIn string `yaml:"refresh_expires_in" doc:"The path of the refresh token's lifetime in seconds."`
	Scope            string `yaml:"scope" doc:"The path of the granted scopes."`
	Error            string `yaml:"error" doc:"The path of the error code."`
	OK               string `yaml:"ok" doc:"The path of a field that must be true."`
}

// Refresh is the request that renews an access token.
type Refresh struct {
	Request
	DeadErrors    []string      `yaml:"dead_errors" doc:"Error codes, besides invalid_grant, that mean the grant is gone."`
	PassingErrors []string      `yaml:"passing_errors" doc:"Errors that never end a grant, even beside invalid_grant."`
	KeepAlive     time.Duration `yaml:"keep_alive" doc:"Refresh or check an idle grant this often. 168h by default; 24h in a flow with no browser."`
}

// Account says who was connected, from a request or from the token reply.
type Account struct {
	Request
	Endpoint string `yaml:"endpoint" enum:"sheets,drive,docs,gmail,calendar" doc:"The entry of api.endpoints that a relative url starts from."`
	ID       string `yaml:"id" doc:"A path or a ${key}: the account's stable id."`
	Label    string `yaml:"label" doc:"A path or a ${key}: its name for people."`
	FormerID string `yaml:"former_id" doc:"A ${key}: what id was in an earlier version of this manifest."`
}

// Revoke is the request that ends a grant at the provider.
type Revoke struct {
	Request
	Ends       string   `yaml:"ends" enum:"token,account" doc:"account if revoking ends every grant of that account."`
	DeadErrors []string `yaml:"dead_errors" doc:"Further error codes that mean the token was already dead."`
}

// API says where a token may go and how it is attached.
type API struct {
	BaseURL        string            `yaml:"base_url" doc:"The proxy's target. By default, the origin of the first action set's endpoint."`
	Hosts          []string          `yaml:"hosts" list:"words" doc:"Other hosts that may get the token."`
	Headers        Overrides         `yaml:"headers" doc:"An entry that uses ${access_token} replaces Authorization: Bearer."`
	Basic          Basic             `yaml:"basic" doc:"HTTP Basic, in place of Authorization: Bearer."`
	Params         map[string]string `yaml:"params" doc:"Query parameters for every call. One that uses ${access_token} replaces Authorization: Bearer."`
	DefaultHeaders map[string]string `yaml:"default_headers" doc:"Constants, sent unless the caller sends its own."`
	DeadErrors     []string          `yaml:"dead_errors" doc:"Answers, besides a 401, that say the access token is no good."`
	Endpoints      map[string]string `yaml:"endpoints" enum:"sheets,drive,docs,gmail,calendar" doc:"From an action set to its URL."`
}

// Basic is the two parts of HTTP Basic authentication (RFC 7617).
type Basic struct {
	User     string `yaml:"user" doc:"May be empty."`
	Password string `yaml:"password" doc:"May be empty."`
}
