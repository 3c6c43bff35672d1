package manifest

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

// MCP is a remote Model Context Protocol server, whose tools are the provider's actions.
type MCP struct {
	URL string `yaml:"url" doc:"Its streamable HTTP endpoint. With no authorize and token, OAuth is discovered from it."`
}

// Discovers reports whether the authorization server is learnt from the MCP server.
func (p *Provider) Discovers() bool {
	return p.MCP.URL != "" && p.UsesBrowser() && p.Authorize.URL == "" && p.Token.URL == ""
}

// Pings reports whether the account request is a ping of the MCP server, which
// says only whether the key is taken.
func (p *Provider) Pings() bool { return p.MCP.URL != "" && p.Account.URL == p.MCP.URL }

func setMCPDefaults(p *Provider) {
	if p.MCP.URL == "" {
		return
	}
	p.API.BaseURL = cmp.Or(p.API.BaseURL, p.MCP.URL)
	if p.Flow == FlowAPIKey && p.Account.URL == "" {
		p.Account.Request = Request{
			URL: p.MCP.URL, Method: http.MethodPost, Encoding: EncodingJSON,
			Params:  Overrides{"jsonrpc": new("2.0"), "id": new("1"), "method": new("ping")},
			Headers: Overrides{"Accept": new("application/json, text/event-stream")},
		}
	}
}

// checkMCP reports whether mcp.url is fit to stand in for the keys that default to it.
func checkMCP(c *checker) bool {
	if c.MCP.URL == "" {
		return true
	}
	at := path{"mcp", "url"}
	if slices.Contains(Words("sheets drive docs gmail calendar"), c.ID) {
		c.refuse(at, "would name its tools %s.*, as built-in actions are named; rename the file, such as %s-mcp.yaml", c.ID, c.ID)
	}
	before := len(c.problems)
	if c.Discovers() && strings.Contains(c.MCP.URL, "${") {
		c.refuse(at, "must be a constant, since grantd registers with its server; write one manifest for each address")
	} else {
		c.checkURL(at, c.MCP.URL, baseURLStage(c.Flow, c.MCP.URL))
	}
	return len(c.problems) == before
}

// checkDiscovered refuses what discovery would overrule.
func checkDiscovered(c *checker) {
	for _, key := range Words("authorize token jwt upgrade refresh revoke") {
		if c.written(key) {
			c.refuse(path{key}, "is discovered from mcp.url; remove it, or set both authorize.url and token.url")
		}
	}
	c.checkTemplate(path{"issuer"}, c.Issuer, issuerStage)
}

// maxScopes bounds the scopes that a server can have us ask for.
const maxScopes = 200

var scopeToken = regexp.MustCompile(`^[!#-\[\]-~]{1,200}$`) // RFC 6749 §3.3

// UsableScopes keeps those of a server's scopes that can be asked for.
func UsableScopes(scopes []string) []string {
	usable := slices.DeleteFunc(slices.Clone(scopes), func(scope string) bool { return !scopeToken.MatchString(scope) })
	return Unique(usable[:min(len(usable), maxScopes)])
}
