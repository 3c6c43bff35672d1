package oauth

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/netguard"
)

const (
	requestTimeout = 30 * time.Second
	maxReply       = 1 << 20
)

// Client makes every request to every provider. Each error that it returns is
// an *Error.
type Client struct{ http *http.Client }

// NewClient returns a client that is safe to share. Addresses that members type
// must be public.
func NewClient() *Client { return NewGuardedClient(netguard.Guard{}) }

// NewGuardedClient is NewClient with the operator's say on private networks.
func NewGuardedClient(guard netguard.Guard) *Client {
	transport := http.DefaultTransport.(*http.Transport).Clone()
	transport.MaxIdleConns, transport.MaxIdleConnsPerHost = 512, 64
	transport.MaxResponseHeaderBytes = 256 << 10
	return NewClientWith(guard.Transport(transport))
}

// NewClientWith returns a client that sends its requests through transport.
func NewClientWith(transport http.RoundTripper) *Client {
	return &Client{&http.Client{
		Transport: transport,
		Timeout:   requestTimeout,
		// Every request holds a secret, and the manifest names where it may go.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// CloseIdleConnections releases the connections that are kept for reuse.
func (c *Client) CloseIdleConnections() { c.http.CloseIdleConnections() }

// A call is one of a manifest's requests, about to be made.
type call struct {
	provider *manifest.Provider
	name     string // the manifest's section, for messages
	spec     manifest.Request
	params   map[string]string // the standard ones
	values   manifest.Values
	errors   errorLists
}

// errorLists are a manifest's additions to the errors that we know.
type errorLists struct{ dead, passing []string }

// A reply is what a provider answered.
type reply struct {
	status   int
	header   http.Header
	body     gjson.Result // does not exist if the body was unreadable
	sentAt   time.Time
	tooLarge bool
}

// send fails only if no reply arrived; the caller judges one that did.
func (c *Client) send(ctx context.Context, call call) (reply, error) {
	if call.provider.TypedAddress(call.spec.URL) || slices.Contains(call.provider.Untrusted, call.spec.URL) {
		ctx = netguard.Restrict(ctx)
	}
	req, err := call.build(ctx)
	if unsigned, ok := errors.AsType[*Error](err); ok {
		return reply{}, unsigned
	} else if err != nil {
		return reply{}, unfit(call.provider, call.name, err)
	}
	r := reply{sentAt: time.Now().UTC()}
	resp, err := c.http.Do(req)
	if err != nil {
		return reply{}, unreachable(call.provider, err)
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(io.LimitReader(resp.Body, maxReply+1))
	if err != nil {
		return reply{}, unreachable(call.provider, err)
	}
	r.status, r.header = resp.StatusCode, resp.Header
	if r.tooLarge = len(body) > maxReply; !r.tooLarge {
		r.body = readDocument(body)
	}
	return r, nil
}

func (c call) build(ctx context.Context) (*http.Request, error) {
	u, err := c.provider.ExpandURL(c.spec.URL, c.values)
	if err != nil {
		return nil, err
	}
	params := map[string]string{}
	maps.Copy(params, c.params)
	header := http.Header{"Accept": {"application/json"}, "User-Agent": {"grantd"}}
	if err := c.authenticate(u, params, header); err != nil {
		return nil, err
	}
	if err := override(c.provider, params, c.spec.Params, c.values); err != nil {
		return nil, err
	}

	var body []byte
	switch {
	case len(params) == 0:
	case c.spec.Encoding == manifest.EncodingQuery:
		addQuery(u, params)
	case c.spec.Encoding == manifest.EncodingJSON:
		body, _ = json.Marshal(params) // strings always encode
		header.Set("Content-Type", "application/json")
	default:
		body = []byte(setAll(url.Values{}, params).Encode())
		header.Set("Content-Type", "application/x-www-form-urlencoded")
	}

	for name, template := range c.spec.Headers {
		if template == nil {
			header.Del(name)
			continue
		}
		value, err := c.provider.ExpandHeader(*template, c.values)
		if err != nil {
			return nil, err
		}
		if !manifest.Omitted(*template, value) {
			header.Set(name, value)
		}
	}

	// The URL is set afterwards because a parse error would quote its secrets.
	req, err := http.NewRequestWithContext(ctx, c.spec.Method, "", bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	req.URL, req.Host, req.Header = u, u.Host, header
	if c.params["grant_type"] != "" && req.Method == http.MethodGet {
		// net/http repeats a GET that fails on a reused connection, unless it
		// has a body that cannot be rewound. A code or refresh token is sent once.
		req.Body, req.GetBody = io.NopCloser(strings.NewReader("")), nil
	}
	return req, nil
}

func (c call) authenticate(u *url.URL, params map[string]string, header http.Header) error {
	id, secret := c.values["client_id"], c.values["client_secret"]
	switch c.spec.ClientAuth {
	case manifest.AuthBody:
		params["client_id"] = id
		if secret != "" {
			params["client_secret"] = secret
		}
	case manifest.AuthIDOnly:
		params["client_id"] = id
	case manifest.AuthBasic: // RFC 6749 §2.3.1 form-encodes both parts first
		header.Set("Authorization", "Basic "+basic(url.QueryEscape(id), url.QueryEscape(secret)))
	case manifest.AuthBasicRaw:
		header.Set("Authorization", "Basic "+basic(id, secret))
	case manifest.AuthPrivateKeyJWT:
		assertion, err := clientAssertion(c.provider, c.values)
		c.values["client_assertion"] = assertion // so that no error repeats it
		params["client_id"], params["client_assertion"] = id, assertion
		params["client_assertion_type"] = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"
		return err
	case manifest.AuthBearer:
		query, err := c.provider.APIParams(c.values)
		if err != nil {
			return err
		}
		if len(query) > 0 {
			addQuery(u, query)
		}
		for name, value := range c.provider.API.DefaultHeaders {
			header.Set(name, value)
		}
		headers, err := c.provider.APIHeaders(c.values)
		for name, value := range headers {
			header.Set(name, value)
		}
		return err
	}
	return nil
}

// addQuery writes spaces as %20, since some providers take a + literally.
func addQuery(u *url.URL, params map[string]string) {
	u.RawQuery = strings.ReplaceAll(setAll(u.Query(), params).Encode(), "+", "%20")
}

func setAll(form url.Values, params map[string]string) url.Values {
	for name, value := range params {
		form.Set(name, value)
	}
	return form
}

// succeeded judges a reply by its status and the manifest's ok field.
func (c call) succeeded(r reply) bool {
	ok := c.spec.Response.OK
	return r.status/100 == 2 && (ok == "" || r.body.Get(ok).Bool())
}
