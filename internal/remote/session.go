package remote

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/modelcontextprotocol/go-sdk/jsonrpc"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/tidwall/gjson"

	"github.com/grantd/grantd/internal/outbound"
	"github.com/grantd/grantd/internal/problem"
)

// session is one listing or one call. None outlives its request, so any
// replica can serve any call, and no caller sees what another left behind.
type session struct {
	*sdk.ClientSession
	wire *wire
}

func connect(ctx context.Context, client *sdk.Client, conn *outbound.Client) (*session, error) {
	w := &wire{ctx: ctx, conn: conn}
	s, err := client.Connect(ctx, w, nil)
	if err != nil {
		return nil, w.explain(err)
	}
	return &session{s, w}, nil
}

func (s *session) listTools(ctx context.Context) (tools []*Tool, size int, err error) {
	seen, cursor := map[string]bool{}, ""
	for range maxPages {
		s.wire.take()
		_, err := s.ListTools(ctx, &sdk.ListToolsParams{Cursor: cursor})
		var page struct {
			Tools      []json.RawMessage `json:"tools"`
			NextCursor string            `json:"nextCursor"`
		}
		// A page that came is used, though the SDK fails it for one odd tool.
		if json.Unmarshal(s.wire.take(), &page) != nil {
			return nil, 0, s.wire.explain(err)
		}
		for _, raw := range page.Tools {
			if t := readTool(raw); t != nil && !seen[t.Name] {
				tools, size, seen[t.Name] = append(tools, t), size+len(raw), true
			}
		}
		if cursor = page.NextCursor; len(tools) > maxTools || size > maxListBytes {
			break
		} else if cursor == "" {
			return tools, size, nil
		}
	}
	return nil, 0, problem.New(problem.ProviderError, "%s lists more than grantd takes: %d tools, in %d pages and %d MiB.",
		s.wire.conn.Provider.Name, maxTools, maxPages, maxListBytes>>20)
}

func (s *session) callTool(ctx context.Context, t *Tool, arguments json.RawMessage) (json.RawMessage, error) {
	// The SDK copies such arguments into headers only for a tool that this session has listed.
	if bytes.Contains(t.InputSchema, []byte(`"x-mcp-header"`)) {
		if _, _, err := s.listTools(ctx); err != nil {
			return nil, err
		}
	}
	s.wire.take()
	_, err := s.CallTool(ctx, &sdk.CallToolParams{Name: t.Name, Arguments: arguments})
	raw := s.wire.take()
	switch result := gjson.ParseBytes(raw); {
	case result.Get("resultType").Str == "input_required":
		return nil, &problem.Error{Code: problem.ProviderRejected, Reason: "input_required",
			Detail: s.wire.conn.Provider.Name + " wants to ask a person or a model before it answers, which grantd does not relay."}
	case result.IsObject(): // even if it has a kind of content that the SDK does not know
		return raw, nil
	}
	failure := s.wire.explain(err)
	if readOnly, _, _ := t.Hints(); failure.Code == problem.ProviderError && !readOnly {
		failure.OutcomeUnknown = true
		failure.Detail += " The tool may have run; check before you call it again."
	}
	return nil, failure
}

// Connect makes a wire the SDK's transport.
func (w *wire) Connect(ctx context.Context) (sdk.Connection, error) {
	conn, err := (&sdk.StreamableClientTransport{
		Endpoint: w.conn.Access.MCP, DisableStandaloneSSE: true, MaxEventSize: maxReplyBytes, MaxRetries: 2,
		HTTPClient: &http.Client{Transport: w, CheckRedirect: func(next *http.Request, via []*http.Request) error {
			// Servers commonly add a final slash this way. The token goes to the manifest's hosts only.
			if len(via) > 2 || next.Method != via[0].Method || !w.conn.Access.Allows(next.URL) {
				return http.ErrUseLastResponse
			}
			return nil
		}},
	}).Connect(ctx)
	return recorder{conn, w}, err
}

// recorder keeps each result as it came. The SDK's own reading turns numbers into floats.
type recorder struct {
	sdk.Connection
	wire *wire
}

func (r recorder) Read(ctx context.Context) (jsonrpc.Message, error) {
	message, err := r.Connection.Read(ctx)
	if response, ok := message.(*jsonrpc.Response); ok && response.Error == nil {
		r.wire.record(response.Result)
	}
	return message, err
}

// rpcError returns the error that the server itself sent, if that is what err is.
func rpcError(err error) (*jsonrpc.Error, bool) {
	const rejectedByTransport = -32005 // the SDK's own
	refusal, ok := errors.AsType[*jsonrpc.Error](err)
	return refusal, ok && refusal.Code != rejectedByTransport
}
