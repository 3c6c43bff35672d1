package sandbox

import (
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"
)

//go:embed consent.html
var consentHTML string

var consentPage = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("consent").Parse(consentHTML))
})

func (s *Sandbox) routeOAuth() {
	for _, path := range []string{"/o/oauth2/v2/auth", "/o/oauth2/auth"} {
		s.mux.HandleFunc("GET "+path, s.showConsent)
		s.mux.HandleFunc("POST "+path, s.submitConsent)
	}
	anyDrive := []string{"drive", "drive.appdata", "drive.file", "drive.metadata", "drive.metadata.readonly", "drive.photos.readonly", "drive.readonly"}
	s.route("GET /drive/v3/about", method{"drive.about.get", anyDrive, describeUser})
	s.mux.HandleFunc("POST /token", s.issueToken)
	s.mux.HandleFunc("POST /revoke", s.revokeToken)
	s.mux.HandleFunc("GET /v1/userinfo", s.userinfo(true))
	s.mux.HandleFunc("GET /oauth2/v3/userinfo", s.userinfo(true))
	s.mux.HandleFunc("GET /oauth2/v2/userinfo", s.userinfo(false))
}

// Answer is what a user does on the consent screen. The zero value allows
// everything as Ana.
type Answer struct {
	Account string   // an email address; empty takes the login hint, or Ana
	Untick  []string // scopes to withhold
	Pick    []string // ids of files to choose, if the request opens the Picker
	Deny    bool
}

// Consent answers the consent screen at authorizeURL without a browser, and
// returns the callback URL to which the browser would be sent.
func (s *Sandbox) Consent(authorizeURL string, answer Answer) (string, error) {
	u, err := url.Parse(authorizeURL)
	if err != nil {
		return "", err
	}
	defer s.lock()()
	req, err := s.parseAuthRequest(u.Query())
	if err != nil {
		return "", err
	}
	return s.decide(req, answer)
}

// authRequest is an authorization request that passed Google's checks.
type authRequest struct {
	url.Values
	scopes  []string
	prompts []string
}

func (s *Sandbox) parseAuthRequest(q url.Values) (*authRequest, error) {
	for name, values := range q {
		if len(values) > 1 {
			return nil, fmt.Errorf("invalid_request: %s may be given only once", name)
		}
	}
	req := &authRequest{q, canonicalScopes(strings.Fields(q.Get("scope"))), strings.Fields(q.Get("prompt"))}
	oneOf := func(name string, values ...string) bool { return slices.Contains(values, q.Get(name)) }
	switch {
	case q.Get("client_id") != s.ClientID:
		return nil, errors.New("invalid_client: no OAuth app has this client id")
	case !oneOf("redirect_uri", s.redirectURIs...):
		return nil, fmt.Errorf("redirect_uri_mismatch: %q is not registered for this app", q.Get("redirect_uri"))
	case !oneOf("response_type", "code"):
		return nil, errors.New("unsupported_response_type: response_type must be code")
	case len(req.scopes) == 0:
		return nil, errors.New("invalid_request: scope is missing")
	case !oneOf("access_type", "", "online", "offline"):
		return nil, errors.New("invalid_request: access_type must be online or offline")
	case !oneOf("code_challenge_method", "", "plain", "S256"):
		return nil, errors.New("invalid_request: code_challenge_method must be S256 or plain")
	case q.Has("code_challenge_method") && q.Get("code_challenge") == "":
		return nil, errors.New("invalid_request: code_challenge is missing")
	}
	for _, prompt := range req.prompts {
		if prompt != "consent" && prompt != "select_account" && q.Get("prompt") != "none" {
			return nil, errors.New("invalid_request: prompt must be consent, select_account, or none alone")
		}
	}
	for _, scope := range req.scopes {
		if !isIdentityScope(scope) && describeScope(scope) == "" {
			return nil, fmt.Errorf("invalid_scope: %q is not a scope", scope)
		}
	}
	return req, req.checkPicker()
}

func (s *Sandbox) hinted(req *authRequest) *account {
	if a := s.account(req.Get("login_hint")); a != nil {
		return a
	}
	return s.accounts[0]
}

func (s *Sandbox) decide(req *authRequest, answer Answer) (callback string, err error) {
	a := s.hinted(req)
	if answer.Account != "" {
		if a = s.account(answer.Account); a == nil {
			return "", fmt.Errorf("invalid_request: the sandbox has no account %q", answer.Account)
		}
	}
	granted := slices.DeleteFunc(slices.Clone(req.scopes), func(scope string) bool {
		return !isIdentityScope(scope) && slices.Contains(answer.Untick, scope)
	})
	if answer.Deny || len(granted) == 0 {
		return s.callback(req, url.Values{"error": {"access_denied"}})
	}
	params := url.Values{}
	if err := s.pick(req, a, answer.Pick, params); err != nil {
		return "", err
	}
	before := a.consented
	a.consented = canonicalScopes(slices.Concat(before, granted))
	if req.Get("include_granted_scopes") == "true" {
		granted = a.consented
	}
	firstConsent := len(a.consented) > len(before)
	value := randomID("4/0sandbox-")
	s.codes[value] = &code{
		token:   token{account: a, scopes: granted, expires: time.Now().Add(codeLifetime)},
		request: req,
		offline: req.Get("access_type") == "offline" && (firstConsent || slices.Contains(req.prompts, "consent")),
	}
	params.Set("code", value)
	params.Set("scope", strings.Join(granted, " "))
	return s.callback(req, params)
}

func (s *Sandbox) callback(req *authRequest, params url.Values) (string, error) {
	u, err := url.Parse(req.Get("redirect_uri"))
	if err != nil {
		return "", fmt.Errorf("invalid_request: %w", err)
	}
	params.Set("iss", s.URL)
	if req.Has("state") {
		params.Set("state", req.Get("state"))
	}
	u.RawQuery = strings.TrimPrefix(u.RawQuery+"&"+params.Encode(), "&")
	return u.String(), nil
}

type consentView struct {
	Error    string
	Accounts []*account
	Chosen   string
	Identity bool
	Scopes   []scopeView
	Files    []pickView
}

type scopeView struct{ Scope, Words string }

func (s *Sandbox) showConsent(w http.ResponseWriter, r *http.Request) {
	defer s.lock()()
	req, err := s.parseAuthRequest(r.URL.Query())
	if err != nil {
		refuse(w, err)
		return
	}
	if req.Get("prompt") == "none" { // the sandbox keeps nobody signed in
		callback, err := s.callback(req, url.Values{"error": {"interaction_required"}})
		redirect(w, r, callback, err)
		return
	}
	view := consentView{Accounts: s.accounts, Chosen: s.hinted(req).Email, Files: s.pickable(req)}
	for _, scope := range req.scopes {
		if isIdentityScope(scope) {
			view.Identity = true
		} else {
			view.Scopes = append(view.Scopes, scopeView{scope, describeScope(scope)})
		}
	}
	render(w, http.StatusOK, view)
}

// submitConsent takes the form, which posts back to the authorize URL with
// account, a scope for each ticked box, a file for each pick, and decision=allow or deny.
func (s *Sandbox) submitConsent(w http.ResponseWriter, r *http.Request) {
	answer := Answer{Account: r.PostFormValue("account"), Deny: r.PostFormValue("decision") != "allow"}
	answer.Pick = r.PostForm["file"]
	for name := range scopeWords {
		if !slices.Contains(r.PostForm["scope"], scopePrefix+name) {
			answer.Untick = append(answer.Untick, scopePrefix+name)
		}
	}
	callback, err := s.Consent(r.URL.String(), answer)
	redirect(w, r, callback, err)
}

func redirect(w http.ResponseWriter, r *http.Request, callback string, err error) {
	if err != nil {
		refuse(w, err)
		return
	}
	http.Redirect(w, r, callback, http.StatusFound)
}

// refuse shows the error on the sandbox's own page: as with Google, a bad
// request never reaches the app's callback.
func refuse(w http.ResponseWriter, err error) {
	render(w, http.StatusBadRequest, consentView{Error: err.Error()})
}

func render(w http.ResponseWriter, status int, view consentView) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'")
	w.WriteHeader(status)
	_ = consentPage().Execute(w, view) // fails only when the browser has left
}
