package remote

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/modelcontextprotocol/go-sdk/jsonrpc"
	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/oauth"
	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
)

const versionHeader = "Mcp-Protocol-Version"

// wire carries one session's requests with the credential attached, and notes
// what the SDK's errors leave out.
type wire struct {
	ctx  context.Context // the listing's or the call's
	conn *outbound.Client

	mu      sync.Mutex
	failure *problem.Error // once set, nothing more is sent
	status  int            // of the last reply
	version string         // that initialize agreed on
	result  json.RawMessage
}

func (w *wire) record(result json.RawMessage) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.result = result; w.version == "" {
		w.version = gjson.GetBytes(result, "protocolVersion").Str
	}
}

// take returns the last result, once.
func (w *wire) take() (result json.RawMessage) {
	w.mu.Lock()
	defer w.mu.Unlock()
	result, w.result = w.result, nil
	return result
}

func (w *wire) fail(failure *problem.Error) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.failure = cmp.Or(w.failure, failure)
	return w.failure
}

// RoundTrip implements http.RoundTripper.
func (w *wire) RoundTrip(req *http.Request) (*http.Response, error) {
	w.mu.Lock()
	failure, version := w.failure, w.version
	w.mu.Unlock()
	if failure != nil && req.Method != http.MethodDelete {
		return nil, failure
	}
	req = req.Clone(req.Context())
	req.Header.Set("User-Agent", "grantd")
	// The SDK tells only its own type of connection what was agreed, and recorder hides that.
	if version != "" {
		req.Header.Set(versionHeader, version)
	}
	resp, err := w.conn.RoundTrip(req)
	if err != nil {
		return nil, w.fail(w.unreachable(err))
	}
	if refusal := w.refusal(resp); refusal != nil {
		_ = resp.Body.Close()
		return nil, w.fail(refusal)
	}
	if req.Method != http.MethodDelete {
		w.mu.Lock()
		w.status = resp.StatusCode
		w.mu.Unlock()
	}
	resp.Body = &boundedBody{resp.Body, maxReplyBytes, w}
	return resp, nil
}

// refusal returns the problem with a reply that no other request would fare better than.
func (w *wire) refusal(resp *http.Response) *problem.Error {
	name := w.conn.Provider.Name
	switch challenge := oauth.BearerChallenge(resp.Header); {
	case challenge["error"] == "insufficient_scope" && challenge["scope"] != "" && resp.StatusCode == http.StatusForbidden:
		return problem.From(w.conn.Lacks(strings.Fields(challenge["scope"])))
	case resp.StatusCode == http.StatusUnauthorized:
		return problem.From(w.conn.Refused())
	case resp.StatusCode == http.StatusTooManyRequests:
		seconds, _ := strconv.Atoi(resp.Header.Get("Retry-After"))
		return &problem.Error{Code: problem.RateLimited, RetryAfter: time.Duration(min(max(seconds, 1), 3600)) * time.Second,
			Detail: name + " is limiting this connection's calls. Try again later."}
	}
	return nil
}

// unreachable words a transport's error itself, since the original may quote a URL that holds a key.
func (w *wire) unreachable(err error) *problem.Error {
	if own, ok := errors.AsType[*problem.Error](err); ok {
		return own
	}
	cause := "the connection failed"
	if w.ctx.Err() != nil {
		cause = "it did not answer in time"
	}
	return problem.New(problem.ProviderError, "%s could not be reached: %s.", w.conn.Provider.Name, cause)
}

// explain turns one of the SDK's errors into a problem, which the caller may change.
func (w *wire) explain(err error) *problem.Error {
	w.mu.Lock()
	defer w.mu.Unlock()
	name := w.conn.Provider.Name
	switch refusal, answered := rpcError(err); {
	case w.failure != nil:
		return new(*w.failure)
	case w.ctx.Err() != nil:
		return w.unreachable(w.ctx.Err())
	case answered && refusal.Code == jsonrpc.CodeInvalidParams:
		return problem.New(problem.InvalidRequest, "%s refused the arguments: %.1000s", name, w.conn.Redact(refusal.Message))
	case answered:
		return problem.New(problem.ProviderError, "%s answered with the error %d: %.1000q.", name, refusal.Code, w.conn.Redact(refusal.Message))
	case w.status == http.StatusForbidden:
		return &problem.Error{Code: problem.ProviderRejected, Reason: "forbidden", Detail: name + " does not let this account do that."}
	case w.status >= 500:
		return problem.New(problem.ProviderError, "%s answered with HTTP %d.", name, w.status)
	}
	return problem.New(problem.ProviderError, "%s's reply (HTTP %d) is not MCP over streamable HTTP. If that lasts, the operator should check the manifest's mcp.url.", name, w.status)
}

// boundedBody fails the session when a reply grows too large.
type boundedBody struct {
	io.ReadCloser
	left int
	wire *wire
}

func (b *boundedBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	if b.left -= n; b.left < 0 {
		return 0, b.wire.fail(problem.New(problem.ProviderError, "%s's reply is over %d MiB. Ask for less at a time.", b.wire.conn.Provider.Name, maxReplyBytes>>20))
	}
	return n, err
}
