package notes

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"html/template"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/modelcontextprotocol/go-sdk/auth"
	"github.com/modelcontextprotocol/go-sdk/oauthex"
	"golang.org/x/oauth2"
)

// Issuer is an authorization server that registers clients, requires PKCE and
// a resource, and rotates refresh tokens.
type Issuer struct {
	URL string

	http     *httptest.Server
	resource string
	ask      bool

	mu                     sync.Mutex
	clients                map[string]client
	codes, access, refresh map[string]*consent
	counts                 map[string]int
}

type client struct{ secret, redirectURI string }

type consent struct {
	clientID, challenge, scope string
	revoked                    bool
}

func startIssuer(resource string, ask bool) *Issuer {
	i := &Issuer{
		resource: resource, ask: ask, clients: map[string]client{}, counts: map[string]int{},
		codes: map[string]*consent{}, access: map[string]*consent{}, refresh: map[string]*consent{},
	}
	mux := http.NewServeMux()
	for pattern, handler := range map[string]http.HandlerFunc{
		"GET /.well-known/oauth-authorization-server": i.metadata, "POST /register": i.register,
		"/authorize": i.authorize, "POST /token": i.token, "POST /revoke": i.revoke,
	} {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			i.mu.Lock()
			defer i.mu.Unlock()
			i.counts[r.URL.Path]++
			handler(w, r)
		})
	}
	i.http = httptest.NewServer(mux)
	i.URL = i.http.URL
	return i
}

// Count returns how many requests a path has had.
func (i *Issuer) Count(path string) int {
	i.mu.Lock()
	defer i.mu.Unlock()
	return i.counts[path]
}

// AddClient registers a client, as a person would in a console.
func (i *Issuer) AddClient(id, secret, redirectURI string) {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.clients[id] = client{secret, redirectURI}
}

// ForgetClients drops every registration.
func (i *Issuer) ForgetClients() {
	i.mu.Lock()
	defer i.mu.Unlock()
	clear(i.clients)
}

// ExpireTokens ends every access token.
func (i *Issuer) ExpireTokens() {
	i.mu.Lock()
	defer i.mu.Unlock()
	clear(i.access)
}

// NewKey returns a token such as a person would paste.
func (i *Issuer) NewKey() string {
	i.mu.Lock()
	defer i.mu.Unlock()
	key := rand.Text()
	i.access[key] = &consent{scope: Scope}
	return key
}

// Accepts reports whether an access token is live.
func (i *Issuer) Accepts(token string) bool {
	_, err := i.verify(token)
	return err == nil
}

func (i *Issuer) verify(token string) (*auth.TokenInfo, error) {
	i.mu.Lock()
	defer i.mu.Unlock()
	c := i.access[token]
	if c == nil || c.revoked {
		return nil, auth.ErrInvalidToken
	}
	return &auth.TokenInfo{Scopes: strings.Fields(c.scope), Expiration: time.Now().Add(time.Hour)}, nil
}

func (i *Issuer) metadata(w http.ResponseWriter, _ *http.Request) {
	reply(w, http.StatusOK, oauthex.AuthServerMeta{
		Issuer: i.URL, AuthorizationEndpoint: i.URL + "/authorize", TokenEndpoint: i.URL + "/token",
		RegistrationEndpoint: i.URL + "/register", RevocationEndpoint: i.URL + "/revoke", ResponseTypesSupported: []string{"code"},
		CodeChallengeMethodsSupported: []string{"S256"}, AuthorizationResponseIssParameterSupported: true,
	})
}

func (i *Issuer) register(w http.ResponseWriter, r *http.Request) {
	var asked oauthex.ClientRegistrationMetadata
	if json.NewDecoder(r.Body).Decode(&asked) != nil || len(asked.RedirectURIs) != 1 || !slices.Contains(asked.GrantTypes, "refresh_token") {
		refuse(w, http.StatusBadRequest, "invalid_client_metadata")
		return
	}
	// Every Issuer counts from one, so ids repeat between them, as they may anywhere.
	id, secret := "client-"+strconv.Itoa(i.counts["/register"]), rand.Text()
	i.clients[id] = client{secret, asked.RedirectURIs[0]}
	reply(w, http.StatusCreated, &oauthex.ClientRegistrationResponse{ClientRegistrationMetadata: asked, ClientID: id, ClientSecret: secret})
}

var consentPage = template.Must(template.New("").Parse(`<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Notes</title>
<body style="font: 16px/1.5 system-ui; max-width: 28rem; margin: 15vh auto; padding: 1rem"><h1>Notes</h1>
<p>This sandbox stands in for a vendor's MCP server. grantd has registered itself here, and asks for: <b>{{.}}</b>.</p>
<form method="post"><button style="font: inherit; padding: .4rem 1.2rem">Allow</button></form>`))

func (i *Issuer) authorize(w http.ResponseWriter, r *http.Request) {
	q := r.URL.Query()
	c, known := i.clients[q.Get("client_id")]
	switch {
	case !known || c.redirectURI != q.Get("redirect_uri"):
		refuse(w, http.StatusBadRequest, "invalid_client")
	case q.Get("resource") != i.resource || q.Get("code_challenge_method") != "S256":
		refuse(w, http.StatusBadRequest, "invalid_request")
	case i.ask && r.Method == http.MethodGet:
		_ = consentPage.Execute(w, q.Get("scope")) // the browser has left
	default:
		code := rand.Text()
		i.codes[code] = &consent{clientID: q.Get("client_id"), challenge: q.Get("code_challenge"), scope: q.Get("scope")}
		http.Redirect(w, r, c.redirectURI+"?"+url.Values{"code": {code}, "state": {q.Get("state")}, "iss": {i.URL}}.Encode(), http.StatusSeeOther)
	}
}

// authenticate returns the client's id, or "" once it has refused.
func (i *Issuer) authenticate(w http.ResponseWriter, r *http.Request) string {
	id, secret, _ := r.BasicAuth()
	if c, known := i.clients[id]; !known || c.secret != secret {
		refuse(w, http.StatusUnauthorized, "invalid_client")
		return ""
	}
	return id
}

func (i *Issuer) token(w http.ResponseWriter, r *http.Request) {
	id := i.authenticate(w, r)
	if id == "" {
		return
	}
	issued, given := i.codes, r.PostFormValue("code")
	refreshing := r.PostFormValue("grant_type") == "refresh_token"
	if refreshing {
		issued, given = i.refresh, r.PostFormValue("refresh_token")
	}
	c := issued[given]
	delete(issued, given)
	switch {
	case c == nil || c.revoked || c.clientID != id, !refreshing && c.challenge != oauth2.S256ChallengeFromVerifier(r.PostFormValue("code_verifier")):
		refuse(w, http.StatusBadRequest, "invalid_grant")
	case r.PostFormValue("resource") != i.resource:
		refuse(w, http.StatusBadRequest, "invalid_target")
	default:
		access, refresh := rand.Text(), rand.Text()
		i.access[access], i.refresh[refresh] = c, c
		reply(w, http.StatusOK, oauth2.Token{AccessToken: access, RefreshToken: refresh, TokenType: "Bearer", ExpiresIn: 3600})
	}
}

func (i *Issuer) revoke(w http.ResponseWriter, r *http.Request) {
	token := r.PostFormValue("token")
	if id, c := i.authenticate(w, r), cmp.Or(i.refresh[token], i.access[token]); id != "" && c != nil && c.clientID == id {
		c.revoked = true
	}
}

func refuse(w http.ResponseWriter, status int, code string) {
	reply(w, status, map[string]string{"error": code})
}

func reply(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // the client has left
}
