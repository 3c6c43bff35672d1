// Package client lets a workflow step use the connections that grantd holds,
// without thinking about expiry, refresh or rotation.
//
// [Client.TokenSource] plugs into any SDK that takes an oauth2.TokenSource,
// [Client.HTTPClient] calls a provider's API directly, and [Client.Call] runs an
// action, for which the step never sees a token.
package client

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"strings"
	"time"
)

// timeout is longer than the server takes over a refresh and an action together.
const timeout = 150 * time.Second

// Config says where grantd is and who is asking.
type Config struct {
	URL string // grantd's base URL, with its path prefix if it has one
	Key string // an API key, or a JWT that one trusts
	Org string // the org's slug; only a service key needs it
	// User is a member's email or a host application's user. With it, a name means
	// that person's own connection. The key needs the permission "personal".
	User string

	// Transport carries requests to grantd and to providers. Nil means
	// http.DefaultTransport.
	Transport http.RoundTripper
}

// Client talks to one grantd. It is safe for concurrent use, and best shared,
// since it holds each token for up to 30 seconds.
type Client struct {
	config  Config
	keyFile string // read for each request, since Kubernetes replaces a JWT there
	tokens  *cache
	forUser bool // ForUser made it, so an empty User is a mistake
}

// New checks a Config and makes a Client. It sends no request.
func New(config Config) (*Client, error) {
	config.URL, config.Key = strings.TrimRight(strings.TrimSpace(config.URL), "/"), strings.TrimSpace(config.Key)
	u, err := url.Parse(config.URL)
	switch {
	case err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || u.User != nil || strings.ContainsAny(config.URL, "?#"):
		return nil, errors.New("grantd's URL (GRANTD_URL) must be its base URL, such as https://grantd.example.com")
	case !isKey(config.Key):
		return nil, errors.New("grantd's key (GRANTD_KEY) must be one API key, from the API keys page or `grantd key create`")
	case config.Transport == nil:
		config.Transport = http.DefaultTransport
	}
	return &Client{config: config, tokens: &cache{flights: map[cacheKey]*flight{}}}, nil
}

// FromEnv makes a Client from GRANTD_URL, GRANTD_KEY, GRANTD_ORG and GRANTD_USER. The
// key may be in a file that GRANTD_KEY_FILE names instead, which may be replaced meanwhile.
func FromEnv() (*Client, error) {
	key, file := os.Getenv("GRANTD_KEY"), os.Getenv("GRANTD_KEY_FILE")
	if file != "" {
		if key != "" {
			return nil, errors.New("GRANTD_KEY and GRANTD_KEY_FILE are both set; keep one")
		}
		var err error
		if key, err = readKey(file); err != nil { // without the path, which may be a key in the wrong variable
			return nil, fmt.Errorf("GRANTD_KEY_FILE must name a file that holds the key: %w", errors.Unwrap(err))
		}
	}
	c, err := New(Config{URL: os.Getenv("GRANTD_URL"), Key: key, Org: strings.TrimSpace(os.Getenv("GRANTD_ORG")), User: os.Getenv("GRANTD_USER")})
	if err == nil {
		c.keyFile = file
	}
	return c, err
}

func isKey(key string) bool {
	return key != "" && !strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' || r > '~' })
}

func readKey(file string) (string, error) {
	text, err := os.ReadFile(file)
	return strings.TrimSpace(strings.TrimPrefix(string(text), "\uFEFF")), err
}

// key is what the key file holds now or, failing that, what it held at first.
func (c *Client) key() string {
	if c.keyFile != "" {
		if key, err := readKey(c.keyFile); err == nil && isKey(key) {
			return key
		}
	}
	return c.config.Key
}

// ForOrg returns a Client that acts in another org, for an engine that holds a
// service key. It is cheap enough to call for each step.
func (c *Client) ForOrg(slug string) *Client {
	other := *c
	other.config.Org = slug
	return &other
}

// ForUser returns a Client that reaches one person's own connections and no
// others. Given an empty id, its requests fail.
func (c *Client) ForUser(id string) *Client {
	other := *c
	other.config.User, other.forUser = id, true
	return &other
}

// Call runs an action, such as "sheets.append", through the named credential.
// The input is encoded as JSON, and the result decoded into output; either may
// be nil. Call never repeats a request: see [Error.OutcomeUnknown].
func (c *Client) Call(ctx context.Context, name, action string, input, output any) error {
	err := c.do(ctx, http.MethodPost, name, "/actions/"+url.PathEscape(action), input, output)
	if e, ok := errors.AsType[*Error](err); ok && e.Code == "" {
		// Not grantd's answer. Unless nothing was reached, the action may have run.
		dial, isNet := errors.AsType[*net.OpError](err)
		e.OutcomeUnknown = e.Status/100 != 3 && e.Status/100 != 4 && (!isNet || dial.Op != "dial")
	}
	return err
}

// do sends one request about a credential.
func (c *Client) do(ctx context.Context, method, name, rest string, input, output any) error {
	if strings.Trim(name, ".") == "" { // it would name another route
		return &Error{Code: ErrInvalidRequest, Detail: "Give a credential's name, such as acme_token."}
	}
	return c.send(ctx, method, "/v1/credentials/"+url.PathEscape(name)+rest, input, output)
}

func (c *Client) send(ctx context.Context, method, path string, input, output any) (err error) {
	body, isJSON := input.(json.RawMessage)
	if !isJSON && input != nil {
		if body, err = json.Marshal(input); err != nil {
			return fmt.Errorf("encode the input: %w", err)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	req, err := http.NewRequestWithContext(ctx, method, c.config.URL+path, bytes.NewReader(body))
	if err != nil {
		return err
	}
	req.Header.Set("Authorization", "Bearer "+c.key())
	if len(body) > 0 {
		req.Header.Set("Content-Type", "application/json")
	}
	if c.config.Org != "" {
		req.Header.Set("Grantd-Org", c.config.Org)
	}
	if c.config.User != "" || c.forUser {
		req.Header.Set("Grantd-User", c.config.User)
	}
	// Straight to the transport, so that no redirect takes the key elsewhere.
	resp, err := c.config.Transport.RoundTrip(req)
	if err != nil {
		return &Error{Detail: fmt.Sprintf("no answer from grantd at %s: %v", c.config.URL, err), cause: err}
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return errorFrom(resp)
	}
	reply, err := io.ReadAll(resp.Body)
	if err != nil {
		return &Error{Status: resp.StatusCode, Detail: "read grantd's reply: " + err.Error(), cause: err}
	}
	if !json.Valid(reply) {
		return notGrantd(resp)
	}
	if output == nil {
		return nil
	}
	return json.Unmarshal(reply, output)
}
