package mcp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/store"
)

const (
	// credentialField is the one argument that a tool adds to its action's input.
	credentialField = "credential"
	// maxChoices bounds the credentials that a tool spells out, each of which costs an agent's context.
	maxChoices = 25
)

// choice is a credential whose provider offers an action.
type choice struct {
	*credential.Credential
	ready bool // connected, and granted a scope that the action needs
}

func (s *Server) choices(a *action.Action, credentials []credential.Credential) (found []choice) {
	catalog := s.o.Manifests.Catalog()
	for i := range credentials {
		c := &credentials[i]
		if p, ok := catalog.Get(c.Provider); ok && a.OfferedBy(p) {
			granted := func(scope string) bool { return len(p.MissingScopes([]string{scope}, c.Scopes)) == 0 }
			found = append(found, choice{c, c.Status == store.Connected && (len(a.Scopes) == 0 || slices.ContainsFunc(a.Scopes, granted))})
		}
	}
	return found
}

// narrowList answers tools/list with the tools that would work for the caller now.
func (s *Server) narrowList(next sdk.MethodHandler) sdk.MethodHandler {
	return func(ctx context.Context, method string, req sdk.Request) (sdk.Result, error) {
		result, err := next(ctx, method, req)
		list, isList := result.(*sdk.ListToolsResult)
		if err != nil || !isList {
			return result, err
		}
		credentials, _, err := s.o.Credentials.List(ctx, callerOf(ctx), credential.Page{})
		if err != nil {
			return nil, s.public(err)
		}
		rules := callerOf(ctx).Rules
		list.Tools, list.CacheScope = []*sdk.Tool{}, "private"
		for _, a := range s.o.Actions.Table().Allowed(rules) {
			if choices := s.choices(a, credentials); slices.ContainsFunc(choices, func(c choice) bool { return c.ready }) {
				list.Tools = append(list.Tools, tool(a, choices))
			}
		}
		if choices := httpChoices(credentials); rules.AllowsSomeRequests() && slices.ContainsFunc(choices, func(c choice) bool { return c.ready }) {
			list.Tools = append(list.Tools, s.httpTool(rules, choices))
		}
		list.Tools = append(list.Tools, s.remoteTools(ctx, credentials)...)
		return list, nil
	}
}

// tool describes an action. Its name has _ for the id's dot, because the
// strictest hosts take only letters, digits, _ and -.
func tool(a *action.Action, choices []choice) *sdk.Tool {
	input := a.InputSchema().CloneSchemas()
	simplify(input)
	if input.Properties == nil {
		input.Properties = map[string]*jsonschema.Schema{}
	}
	input.Properties[credentialField] = credentialSchema(choices)
	if len(choices) > 1 {
		input.Required = append(slices.Clip(input.Required), credentialField)
	}
	return &sdk.Tool{
		Name: strings.ReplaceAll(a.ID, ".", "_"), Description: a.Description, InputSchema: input, OutputSchema: a.OutputSchema(),
		Annotations: &sdk.ToolAnnotations{ReadOnlyHint: a.ReadOnly, DestructiveHint: new(a.Destructive), IdempotentHint: a.Idempotent},
	}
}

func credentialSchema(choices []choice) *jsonschema.Schema {
	schema := &jsonschema.Schema{Type: "string", Description: "The name of the connection to act through."}
	if len(choices) > maxChoices {
		return schema
	}
	for _, c := range choices {
		if !c.ready {
			continue
		}
		schema.Enum = append(schema.Enum, c.Name)
		if c.Account.Label != "" {
			schema.Description += fmt.Sprintf(" %s is the account %.80q.", c.Name, c.Account.Label)
		}
	}
	return schema
}
