package mcp

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/google/jsonschema-go/jsonschema"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/proxy"
	"github.com/grantd/grantd/internal/store"
)

const httpToolName = "http_request"

// maxReplyBytes is about as much as an agent's context can spare for one reply.
const maxReplyBytes = 100 << 10

// shownHeaders are those of a reply that an agent can act on.
var shownHeaders = []string{"Content-Type", "Content-Range", "Etag", "Link", "Location", "Retry-After"}

type httpInput struct {
	Credential string          `json:"credential"`
	Method     string          `json:"method"`
	Path       string          `json:"path"`
	Host       string          `json:"host"`
	Headers    httpHeaders     `json:"headers"`
	Body       json.RawMessage `json:"body"`
}

// httpHeaders is an object of strings, which hosts also send as a string of JSON, or as "" or [] when it is unused.
type httpHeaders map[string]string

func (h *httpHeaders) UnmarshalJSON(value []byte) error {
	if text := ""; json.Unmarshal(value, &text) == nil {
		value = []byte(text)
	}
	if value = bytes.TrimSpace(value); len(value) == 0 || string(value) == "[]" {
		return nil
	}
	return json.Unmarshal(value, (*map[string]string)(h))
}

type httpOutput struct {
	Status    int               `json:"status"`
	Headers   map[string]string `json:"headers"`
	Body      string            `json:"body"`
	Truncated bool              `json:"truncated,omitempty"`
	Binary    bool              `json:"binary,omitempty"`
}

// httpTool describes http_request for a key's rules and connections.
func (s *Server) httpTool(rules access.Rules, choices []choice) *sdk.Tool {
	text := func(description string) *jsonschema.Schema {
		return &jsonschema.Schema{Type: "string", Description: description}
	}
	method, credential := text("GET by default."), credentialSchema(choices)
	for _, m := range access.Methods {
		if !rules.ReadOnly || m == http.MethodGet || m == http.MethodHead {
			method.Enum = append(method.Enum, m)
		}
	}
	for _, c := range choices {
		if c.ready && len(choices) <= maxChoices {
			credential.Description += fmt.Sprintf(" %s calls %s.", c.Name, s.describeAPI(c.Credential))
		}
	}
	input := &jsonschema.Schema{Type: "object", Required: []string{"path"}, Properties: map[string]*jsonschema.Schema{
		credentialField: credential,
		"method":        method,
		"path":          text("What follows the API's base URL, escaped, with any query: /items?page=2."),
		"host":          text("Another of the provider's hosts. Needed only if it has no base URL."),
		"headers":       {Type: "object", Description: "Headers to add, as strings. The credential is added for you."},
		"body":          text("The request's body. It is sent as JSON unless headers gives a Content-Type."),
	}}
	if len(choices) > 1 {
		input.Required = append(input.Required, credentialField)
	}
	description := fmt.Sprintf("Sends one HTTP request to a provider's API through a connection, and returns the status and up to %d KiB of text. Redirects are not followed.", maxReplyBytes>>10)
	if len(rules.Routes) > 0 {
		description += " Only these are allowed, where * is one path segment and ** any number: " + strings.Join(rules.Routes, ", ")
	}
	return &sdk.Tool{
		Name: httpToolName, Description: description, InputSchema: input,
		Annotations: &sdk.ToolAnnotations{ReadOnlyHint: rules.ReadOnly, DestructiveHint: new(!rules.ReadOnly), IdempotentHint: rules.ReadOnly},
	}
}

// describeAPI says where a connection's calls go. A base URL that holds a value is left out, since that may be secret.
func (s *Server) describeAPI(c *credential.Credential) string {
	p, ok := s.o.Manifests.Catalog().Get(c.Provider)
	switch {
	case !ok:
		return c.Provider
	case p.API.BaseURL == "":
		return p.Name + ", and needs a host"
	case strings.Contains(p.API.BaseURL, "${"):
		return p.Name
	}
	return p.Name + " at " + p.API.BaseURL
}

func httpChoices(credentials []credential.Credential) []choice {
	choices := make([]choice, len(credentials))
	for i := range credentials {
		choices[i] = choice{&credentials[i], credentials[i].Status == store.Connected}
	}
	return choices
}

// httpRequest is the proxy as a tool. Only a key whose rules bound it gets one,
// so that no agent is handed a whole API by default.
func (s *Server) httpRequest(ctx context.Context, arguments json.RawMessage) (json.RawMessage, error) {
	caller := callerOf(ctx)
	if !caller.Rules.AllowsSomeRequests() {
		return nil, problem.New(problem.Forbidden, "http_request needs a key that is limited to some routes, or that is read-only and names no actions. Ask an admin for one.")
	}
	var in httpInput
	decoder := json.NewDecoder(bytes.NewReader(arguments))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&in); err != nil {
		return nil, problem.New(problem.InvalidRequest, "http_request takes the strings credential, method, path, host and body, and headers as an object of strings. Put any query in path.")
	}
	call, err := in.request()
	if err != nil {
		return nil, err
	}
	if in.Credential == "" {
		if in.Credential, err = s.onlyChoice(ctx, httpToolName, httpChoices); err != nil {
			return nil, err
		}
	}
	resp, err := s.o.Proxy.Send(ctx, caller, in.Credential, call)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	return encode(readReply(resp))
}

func (in httpInput) request() (access.Request, error) {
	call := access.Request{Method: strings.ToUpper(cmp.Or(in.Method, http.MethodGet)), Header: http.Header{}, Body: in.Body}
	if !slices.Contains(access.Methods, call.Method) {
		return call, problem.New(problem.InvalidRequest, "method must be one of %s.", strings.Join(access.Methods, ", "))
	}
	if u, err := url.Parse(in.Path); in.Path == "" || err == nil && u.Host != "" {
		return call, problem.New(problem.InvalidRequest, "path must be what follows the API's base URL, such as /items?page=2, and not a whole URL.")
	}
	call.Path, call.Query, _ = strings.Cut("/"+strings.TrimPrefix(in.Path, "/"), "?")
	for name, value := range in.Headers {
		call.Header.Add(name, value)
	}
	call.Header.Del("Accept-Encoding") // so that the reply arrives decoded
	call.Header.Set(proxy.HostHeader, in.Host)
	call.Header.Del(proxy.LinksHeader)
	if text := ""; json.Unmarshal(in.Body, &text) == nil { // otherwise it is JSON itself, as models often send
		call.Body = []byte(text)
	}
	if isRead := call.Method == http.MethodGet || call.Method == http.MethodHead; isRead && (string(call.Body) == "{}" || string(call.Body) == "[]") {
		call.Body = nil // a host's way to leave it out
	}
	if len(call.Body) > 0 && call.Header.Get("Content-Type") == "" {
		call.Header.Set("Content-Type", "application/json")
	}
	return call, nil
}

// readReply keeps the status even if the body breaks off, since the call has had its effect.
func readReply(resp *http.Response) httpOutput {
	body, err := io.ReadAll(io.LimitReader(resp.Body, maxReplyBytes+1))
	out := httpOutput{Status: resp.StatusCode, Headers: map[string]string{}, Truncated: err != nil || len(body) > maxReplyBytes}
	for _, name := range shownHeaders {
		if values := resp.Header.Values(name); len(values) > 0 {
			out.Headers[name] = strings.Join(values, ", ")
		}
	}
	body = body[:min(len(body), maxReplyBytes)]
	isText := strings.HasPrefix(http.DetectContentType(body), "text/") || utf8.Valid(body)
	if out.Binary = !isText; isText {
		out.Body = strings.ToValidUTF8(string(body), "\uFFFD")
	}
	return out
}
