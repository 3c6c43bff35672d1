package mcp

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/internal/remote"
)

// callRemote answers tools/call for remote tools, which the SDK's server does not hold.
func (s *Server) callRemote(next sdk.MethodHandler) sdk.MethodHandler {
	return func(ctx context.Context, method string, req sdk.Request) (sdk.Result, error) {
		call, isCall := req.(*sdk.CallToolRequest)
		if !isCall || call.Params == nil || s.isBuiltIn(call.Params.Name) {
			return next(ctx, method, req)
		}
		credentials, _, err := s.o.Credentials.List(ctx, callerOf(ctx), credential.Page{})
		if err != nil {
			return nil, s.public(err)
		}
		owners := s.owners(call.Params.Name, s.upstreams(credentials))
		if len(owners) == 0 {
			return next(ctx, method, req)
		}
		output, err := runTool(requestOf(ctx), func(ctx context.Context, arguments json.RawMessage) (json.RawMessage, error) {
			return s.runRemote(ctx, call.Params.Name, owners, arguments)
		}, call.Params.Arguments)
		if reported, ok := errors.AsType[*action.ToolError](err); ok {
			output = reported.Result
		} else if err != nil {
			return s.failure(err), nil
		}
		return relay(output), nil
	}
}

func (s *Server) isBuiltIn(name string) bool { return s.tools[name] != nil }

func (s *Server) runRemote(ctx context.Context, name string, owners []*upstream, arguments json.RawMessage) (json.RawMessage, error) {
	u, field := owners[0], otherCredentialField
	if !gjson.GetBytes(arguments, field).Exists() {
		field = credentialField
	}
	// Those that need mending count too, or one account's failure would send its work to another.
	if len(owners) > 1 {
		i := slices.IndexFunc(owners, func(u *upstream) bool { return u.Name == gjson.GetBytes(arguments, field).Str })
		if i < 0 {
			return nil, problem.New(problem.InvalidRequest, "%d connections offer %s. Name one as %q, such as %s.", len(owners), name, field, u.Name)
		}
		u = owners[i]
	}
	a, err := s.remoteAction(ctx, u, name)
	if err != nil {
		return nil, err
	}
	if named := gjson.GetBytes(arguments, field); named.Exists() && (field != credentialField || !takesCredential(a.Tool)) {
		if named.Str != "" && named.Str != u.Name {
			return nil, problem.New(problem.InvalidRequest, "%.64q is not a connection that offers %s. %s is.", named.Str, name, u.Name)
		}
		arguments, _ = sjson.DeleteBytes(arguments, field) // as in remoteTool
	}
	output, err := s.o.Actions.Run(ctx, callerOf(ctx), u.Name, a.ID, arguments)
	result, _ := output.(json.RawMessage)
	return result, err
}

// remoteAction finds the action behind a tool name. It looks among those that
// the key's rules refuse too, so that running it records the refusal.
func (s *Server) remoteAction(ctx context.Context, u *upstream, name string) (*action.Action, error) {
	unruled := *callerOf(ctx)
	unruled.Rules = access.Rules{}
	for _, wait := range []remote.Wait{remote.UntilListed, remote.UntilFresh} {
		offered, err := s.o.Actions.Offered(ctx, &unruled, u.Credential, u.provider, wait)
		if err != nil {
			return nil, err
		}
		named := slices.DeleteFunc(offered, func(a *action.Action) bool { return a.Tool == nil || remoteName(a.ID) != name })
		if named = append(named.Allowed(callerOf(ctx).Rules), named...); len(named) > 0 {
			return named[0], nil
		}
	}
	return nil, problem.New(problem.NotFound, "%s has no tool %.128q. List the tools again.", u.provider.Name, name)
}

// relay passes on a server's result. Its _meta is about that server, and stays behind.
func relay(raw json.RawMessage) *sdk.CallToolResult {
	var read sdk.CallToolResult
	if json.Unmarshal(raw, &read) != nil { // a kind of content that the SDK cannot send on
		read.Content = []sdk.Content{&sdk.TextContent{Text: gjson.GetBytes(raw, "content").Raw}}
	}
	result := &sdk.CallToolResult{}
	_ = json.Unmarshal([]byte(`{"resultType":"complete"}`), result) // MCP requires the field, and the SDK has no other way to set it
	result.Content, result.IsError = append([]sdk.Content{}, read.Content...), gjson.GetBytes(raw, "isError").Bool()
	if structured := gjson.GetBytes(raw, "structuredContent"); structured.Type != gjson.Null {
		result.StructuredContent = json.RawMessage(structured.Raw)
	}
	return result
}
