package apptest

import (
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"github.com/grantd/grantd/internal/sandbox"
)

// Visitor is a browser without the rendering: it keeps cookies, follows
// redirects and fills in forms.
type Visitor struct {
	Client *http.Client // follows no redirect by itself
	world  *World
}

// Stranger is a visitor who has not signed in.
func (w *World) Stranger() *Visitor {
	own := *client
	own.Jar, _ = cookiejar.New(nil)
	return &Visitor{&own, w}
}

// SignIn is a visitor who has signed in with Password.
func (w *World) SignIn(email string) *Visitor {
	w.T.Helper()
	v := w.Stranger()
	page := v.Submit(v.Open("/login"), url.Values{"email": {email}, "password": {Password}})
	if strings.HasSuffix(page.URL.Path, "/login") {
		w.T.Fatalf("%s could not sign in: %d", email, page.Status)
	}
	return v
}

// Member is MemberEmail, signed in.
func (w *World) Member() *Visitor {
	w.T.Helper()
	if w.member == nil {
		w.member = w.SignIn(MemberEmail)
	}
	return w.member
}

// Send makes one request to a URL or a path, with headers in pairs.
func (v *Visitor) Send(method, target string, form url.Values, headers ...string) *Reply {
	if strings.HasPrefix(target, "/") {
		target = v.world.URL + target
	}
	headers = append([]string{"Accept", "text/html"}, headers...)
	if form == nil {
		return send(v.world.T, v.Client, method, target, nil, headers)
	}
	headers = append([]string{"Content-Type", "application/x-www-form-urlencoded"}, headers...)
	return send(v.world.T, v.Client, method, target, strings.NewReader(form.Encode()), headers)
}

// Follow follows a reply's redirects to their page.
func (v *Visitor) Follow(r *Reply) *Reply {
	for hops := 0; r.Location() != "" && hops < 12; hops++ {
		r = v.Send(http.MethodGet, r.Location(), nil)
	}
	return r
}

// Location is where a reply redirects to, or "".
func (r *Reply) Location() string {
	if to, err := r.URL.Parse(r.Header.Get("Location")); err == nil && r.Status/100 == 3 {
		return to.String()
	}
	return ""
}

// Open visits a URL or a path.
func (v *Visitor) Open(target string) *Reply { return v.Follow(v.Send(http.MethodGet, target, nil)) }

// Submit posts the page's first form that has all the typed fields.
func (v *Visitor) Submit(page *Reply, typed url.Values) *Reply {
	v.world.T.Helper()
	root, err := html.Parse(strings.NewReader(page.Body))
	v.world.Must(err)
	for form := range root.Descendants() {
		if form.Type != html.ElementNode || form.Data != "form" {
			continue
		}
		if fields, ok := fill(form, typed); ok {
			action, err := page.URL.Parse(attribute(form, "action"))
			v.world.Must(err)
			return v.Follow(v.Send(http.MethodPost, action.String(), fields,
				"Origin", page.URL.Scheme+"://"+page.URL.Host, "Referer", page.URL.String(), "Sec-Fetch-Site", "same-origin"))
		}
	}
	v.world.T.Fatalf("%s (%d) has no form with %v: %.2000s", page.URL.Path, page.Status, typed, page.Body)
	return nil
}

func fill(form *html.Node, typed url.Values) (url.Values, bool) {
	fields, present := url.Values{}, map[string]bool{}
	for field := range form.Descendants() {
		name := attribute(field, "name")
		present[name] = true
		if kind := attribute(field, "type"); name != "" && field.Data == "input" && kind != "checkbox" && kind != "radio" {
			fields.Add(name, attribute(field, "value"))
		}
	}
	for name, values := range typed {
		if fields[name] = values; !present[name] {
			return nil, false
		}
	}
	return fields, true
}

func attribute(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

// Authorize starts a flow in Org, unless the parameters (in pairs) name another,
// and returns the provider's page.
func (v *Visitor) Authorize(provider string, params ...string) string {
	v.world.T.Helper()
	query := url.Values{}
	for i := 0; i < len(params); i += 2 {
		query.Add(params[i], params[i+1])
	}
	if !query.Has("org") {
		query.Set("org", Org)
	}
	started := v.Send(http.MethodGet, "/oauth/"+provider+"?"+query.Encode(), nil)
	if started.Location() == "" {
		v.world.T.Fatalf("the flow did not start: %d %.2000s", started.Status, started.Body)
	}
	return started.Location()
}

// Consent allows everything on a provider's page, and returns the callback, not yet visited.
func (v *Visitor) Consent(authorizeURL string) string {
	v.world.T.Helper()
	if !strings.HasPrefix(authorizeURL, v.world.Google.URL+"/") {
		return v.Send(http.MethodGet, authorizeURL, nil).Location()
	}
	callback, err := v.world.Google.Consent(authorizeURL, sandbox.Answer{})
	v.world.Must(err)
	return callback
}

// Connect runs a whole flow, which must end connected, and returns the page it ends on.
func (v *Visitor) Connect(provider string, params ...string) *Reply {
	v.world.T.Helper()
	return v.Open(v.Consent(v.Authorize(provider, params...))).WantStatus("connected")
}

// WantStatus fails the test unless a flow ended with a status.
func (r *Reply) WantStatus(status string) *Reply {
	r.t.Helper()
	if got := r.URL.Query().Get("status"); got != status {
		r.t.Fatalf("the flow ended at %s (%d), not with status=%s: %.2000s", r.URL, r.Status, status, r.Body)
	}
	return r
}
