package client

import (
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// HTTPClient returns a client that adds the named credential's headers and parameters to
// requests for its provider's API hosts. A request for any other host, first or
// after a redirect, goes without them.
//
// After a 401 it reports the token to grantd and sends the request once more
// with the new one, provided that the body can be read again (see
// http.Request.GetBody). Like http.DefaultClient, it has no time-out.
func (c *Client) HTTPClient(name string) *http.Client {
	return &http.Client{Transport: transport{c, name}}
}

type transport struct {
	client *Client
	name   string
}

func (t transport) RoundTrip(req *http.Request) (*http.Response, error) {
	credential, err := t.client.cached(req.Context(), t.name, "")
	if err != nil {
		if req.Body != nil {
			_ = req.Body.Close()
		}
		return nil, err
	}
	resp, err := t.send(req, req.Body, credential)
	if err != nil || resp.StatusCode != http.StatusUnauthorized || !credential.API.allows(req.URL) {
		return resp, err
	}
	credential, err = t.client.cached(req.Context(), t.name, credential.AccessToken)
	body := req.Body
	if err == nil && body != nil && body != http.NoBody {
		if req.GetBody == nil {
			return resp, nil // the next request has the new token
		}
		body, err = req.GetBody()
	}
	_ = resp.Body.Close()
	if err != nil {
		return nil, err
	}
	return t.send(req, body, credential)
}

// send adds the headers to a copy, since a redirect starts from the original's.
func (t transport) send(req *http.Request, body io.ReadCloser, credential *Credential) (*http.Response, error) {
	out := req.Clone(req.Context())
	if out.Body = body; credential.API.allows(req.URL) {
		for name, value := range credential.Headers {
			out.Header.Set(name, value)
		}
		out.URL.RawQuery = withParams(out.URL.RawQuery, credential.Params)
	}
	resp, err := t.client.config.Transport.RoundTrip(out)
	if err == nil {
		resp.Request = req // which callers log
	}
	return resp, err
}

// withParams sets parameters in a query, and leaves the others as they were written.
func withParams(query string, params map[string]string) string {
	ours := url.Values{}
	for name, value := range params {
		ours.Set(name, value)
	}
	if len(ours) == 0 {
		return query
	}
	kept := slices.DeleteFunc(strings.Split(query, "&"), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		name, _ = url.QueryUnescape(name)
		return pair == "" || ours.Has(name)
	})
	return strings.Join(append(kept, ours.Encode()), "&")
}

// allows reports whether a token may go to u: to a listed host, and never in
// the clear except on loopback.
func (a API) allows(u *url.URL) bool {
	host := strings.ToLower(u.Host)
	if u.Scheme == "https" {
		return slices.Contains(a.Hosts, strings.TrimSuffix(host, ":443"))
	}
	return slices.Contains(a.Hosts, host) && (u.Hostname() == "localhost" || net.ParseIP(u.Hostname()).IsLoopback())
}
