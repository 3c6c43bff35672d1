package mcp

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/credential"
	"github.com/grantd/grantd/internal/manifest"
	"github.com/grantd/grantd/internal/remote"
	"github.com/grantd/grantd/internal/store"
)

// maxName is the longest name that the strictest hosts take.
const maxName = 64

var underscores = strings.NewReplacer(".", "_", "-", "_")

// remoteName is the tool name of a remote action.
func remoteName(id string) string {
	name := underscores.Replace(id)
	if len(name) <= maxName {
		return name
	}
	sum := sha256.Sum256([]byte(id))
	return fmt.Sprintf("%s_%x", name[:maxName-9], sum[:4])
}

// upstream is a connection to a remote server.
type upstream struct {
	choice
	provider *manifest.Provider
	actions  action.Table
}

func (s *Server) upstreams(credentials []credential.Credential) (found []*upstream) {
	catalog := s.o.Manifests.Catalog()
	for i := range credentials {
		c := &credentials[i]
		if p, ok := catalog.Method(c.Provider, c.Method); ok && p.MCP.URL != "" {
			found = append(found, &upstream{choice: choice{c, c.Status == store.Connected}, provider: p})
		}
	}
	return found
}

// owners returns the connections of the provider that a tool name belongs to:
// the one with the longest id that starts it. So no server can answer to
// another's tool, or to a built-in one, by what it calls its own.
func (s *Server) owners(name string, all []*upstream) []*upstream {
	if s.isBuiltIn(name) {
		return nil
	}
	var owner string
	for _, u := range all {
		prefix := underscores.Replace(u.Provider) + "_"
		if strings.HasPrefix(name, prefix[:min(len(prefix), maxName-9)]) && cmp.Or(len(u.Provider)-len(owner), strings.Compare(u.Provider, owner)) > 0 {
			owner = u.Provider
		}
	}
	return slices.DeleteFunc(slices.Clone(all), func(u *upstream) bool { return u.Provider != owner })
}

// remoteTools asks every server at once, and leaves out those that are slow or broken.
func (s *Server) remoteTools(ctx context.Context, credentials []credential.Credential) []*sdk.Tool {
	all := s.upstreams(credentials)
	var asking sync.WaitGroup
	for _, u := range all {
		if u.ready {
			asking.Go(func() {
				u.actions, _ = s.o.Actions.Offered(ctx, callerOf(ctx), u.Credential, u.provider, remote.Briefly)
			})
		}
	}
	asking.Wait()
	tools := map[string]*sdk.Tool{}
	for _, u := range all {
		for _, a := range u.actions {
			if name := remoteName(a.ID); a.Tool != nil && tools[name] == nil {
				if owners := s.owners(name, all); slices.Contains(owners, u) {
					tools[name] = remoteTool(name, a.Tool, owners)
				}
			}
		}
	}
	return slices.SortedFunc(maps.Values(tools), func(a, b *sdk.Tool) int { return strings.Compare(a.Name, b.Name) })
}

// remoteTool changes a tool's schema only if there is a connection to choose.
func remoteTool(name string, t *remote.Tool, owners []*upstream) *sdk.Tool {
	input := t.InputSchema
	if len(owners) > 1 {
		choices, field := make([]choice, len(owners)), credentialField
		for i, u := range owners {
			choices[i] = u.choice
		}
		if takesCredential(t) {
			field = otherCredentialField
		}
		// These fail only on a malformed path.
		input, _ = sjson.SetBytes(input, "properties."+field, credentialSchema(choices))
		input, _ = sjson.SetBytes(input, "required.-1", field)
	}
	tool := &sdk.Tool{Name: name, Title: t.Title, Description: t.Description, InputSchema: input, Annotations: t.Annotations}
	if t.OutputSchema != nil {
		tool.OutputSchema = t.OutputSchema
	}
	return tool
}

// otherCredentialField names the connection for a tool that has an argument `credential` of its own.
const otherCredentialField = "grantd_credential"

func takesCredential(t *remote.Tool) bool {
	return gjson.GetBytes(t.InputSchema, "properties."+credentialField).Exists()
}
