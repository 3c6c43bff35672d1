package manifest

import (
	"strings"
	"testing"
)

func TestANameAndAnMCPURLAreAWholeManifest(t *testing.T) {
	const server = "name: Acme\nmcp: {url: 'https://mcp.acme.example/mcp'}\n"
	for source, discovers := range map[string]bool{server: true, server + "flow: api_key": false, server + minimal: false} {
		p := mustLoad(t, source)
		same(t, discovers, p.Discovers())
		same(t, p.Flow == FlowAPIKey, p.Pings())
		api, err := p.Access("T", "", "", nil)
		must(t, err)
		same(t, "https://mcp.acme.example/mcp", api.MCP)
		same(t, api.MCP, api.BaseURL)
		same(t, map[string]string{"Authorization": "Bearer T"}, api.Headers)
	}
	api, err := mustLoad(t, server+"api: {base_url: 'https://api.acme.example'}").Access("T", "", "", nil)
	must(t, err)
	same(t, []string{"api.acme.example", "mcp.acme.example"}, api.Hosts)
}

func TestMistakesAroundMCPURL(t *testing.T) {
	for _, c := range []struct{ file, source, want string }{
		{"acme.yaml", "mcp: {url: 'http://acme.example/mcp'}", "mcp.url is refused: it must start with https"},
		{"acme.yaml", "flow: api_key\nmcp: {url: acme.example}", "mcp.url is refused: it is not a whole URL"},
		{"acme.yaml", "mcp: {url: 'https://a.example/${team}'}\ninputs: {team: {label: Team}}", "mcp.url must be a constant"},
		{"acme.yaml", "mcp: {url: 'https://a.example'}\nrevoke: {url: 'https://a.example/revoke'}", "revoke is discovered"},
		{"acme.yaml", "mcp: {url: 'https://a.example'}\nauthorize: {url: 'https://a.example/a'}", "token.url is missing"},
		{"docs.yaml", "mcp: {url: 'https://a.example'}", "docs-mcp.yaml"},
	} {
		if problems := loadFiles(c.file, c.source).Problems(); len(problems) == 0 || !strings.Contains(problems[0].Message, c.want) {
			t.Errorf("%s: want %q, got %v", c.source, c.want, problems)
		}
	}
}
