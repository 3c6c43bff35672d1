package mcp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/problem"
)

// toolFunc is the work of one tool.
type toolFunc func(ctx context.Context, arguments json.RawMessage) (json.RawMessage, error)

// call runs a tool. A failure is a result rather than a protocol
// error, so that the model reads it and can do as it says.
func (s *Server) call(tool toolFunc) sdk.ToolHandler {
	return func(ctx context.Context, req *sdk.CallToolRequest) (*sdk.CallToolResult, error) {
		output, err := runTool(requestOf(ctx), tool, req.Params.Arguments)
		if err == nil {
			return &sdk.CallToolResult{StructuredContent: output, Content: []sdk.Content{&sdk.TextContent{Text: string(output)}}}, nil
		}
		return s.failure(err), nil
	}
}

func (s *Server) failure(err error) *sdk.CallToolResult {
	return &sdk.CallToolResult{IsError: true, Content: []sdk.Content{&sdk.TextContent{Text: s.explain(err)}}}
}

func (s *Server) explain(err error) string {
	p := s.public(err)
	text := string(p.Code) + ": " + p.Detail
	if p.ConnectURL != "" {
		text += " A member can mend it at " + p.ConnectURL
	}
	return text
}

func runTool(ctx context.Context, tool toolFunc, arguments json.RawMessage) (_ json.RawMessage, err error) {
	defer func() { // the SDK calls from a goroutine of its own, out of the server's reach
		if p := recover(); p != nil {
			err = fmt.Errorf("panic: %v\n%s", p, debug.Stack())
		}
	}()
	if text := ""; !bytes.HasPrefix(arguments, []byte("{")) && json.Unmarshal(arguments, &text) == nil {
		arguments = []byte(text) // some hosts send the whole object as a string
	}
	return tool(ctx, arguments)
}

func (s *Server) action(a *action.Action) toolFunc {
	return func(ctx context.Context, arguments json.RawMessage) (json.RawMessage, error) {
		return s.run(ctx, a, arguments)
	}
}

func (s *Server) run(ctx context.Context, a *action.Action, arguments json.RawMessage) (_ json.RawMessage, err error) {
	// The values stay raw, so that long numbers and the order of a record's keys survive.
	fields := map[string]json.RawMessage{}
	if len(arguments) > 0 && json.Unmarshal(arguments, &fields) != nil {
		return nil, problem.New(problem.InvalidRequest, "The arguments must be a JSON object.")
	}
	var name string
	if given := fields[credentialField]; given != nil && json.Unmarshal(given, &name) != nil {
		return nil, problem.New(problem.InvalidRequest, "%q must be a string: the name of a connection.", credentialField)
	}
	if name == "" {
		if name, err = s.onlyChoice(ctx, a.ID, func(all []credential.Credential) []choice { return s.choices(a, all) }); err != nil {
			return nil, err
		}
	}
	delete(fields, credentialField)
	a.Loosen(fields)
	input, err := encode(fields)
	if err != nil {
		return nil, err
	}
	output, err := s.o.Actions.Run(ctx, callerOf(ctx), name, a.ID, input)
	if err != nil {
		return nil, err
	}
	return encode(output)
}

// onlyChoice names the one credential that offers an action. Those that need
// mending count too, or one account's failure would send its work to another.
func (s *Server) onlyChoice(ctx context.Context, id string, offering func([]credential.Credential) []choice) (string, error) {
	credentials, _, err := s.o.Credentials.List(ctx, callerOf(ctx), credential.Page{})
	if err != nil {
		return "", err
	}
	choices := offering(credentials)
	switch len(choices) {
	case 0:
		return "", problem.New(problem.NotConnected, "No connection that this key may use offers %s. A member can connect one on the integrations page.", id)
	case 1:
		return choices[0].Name, nil
	}
	names := make([]string, min(len(choices), maxChoices))
	for i := range names {
		names[i] = choices[i].Name
	}
	return "", problem.New(problem.InvalidRequest, "%d connections offer %s. Name one as %q: %s.", len(choices), id, credentialField, strings.Join(names, ", "))
}

// public is what a caller may see of an error. The rest goes to the log.
func (s *Server) public(err error) *problem.Error {
	p := problem.From(err)
	if p.Code == problem.Unavailable && p.Cause != nil && !errors.Is(p.Cause, context.Canceled) {
		s.o.Log.Error("request failed", "route", "/mcp", "error", p.Cause)
	}
	return p
}

// encode does not escape HTML, which would only make the text longer.
func encode(value any) (json.RawMessage, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(text.Bytes()), err
}
