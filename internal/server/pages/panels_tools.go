package pages

import (
	"fmt"
	"strings"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/remote"
)

const (
	// remoteTools stands among a page's action sets for the tools of a remote MCP server.
	remoteTools = "mcp"

	shownTools    = 200
	summaryLength = 160
)

type toolsResult struct {
	Tools []toolRow
	Total int
}

type toolRow struct {
	action.Spec
	Summary string
}

func (s *panels) listTools(t trying) error {
	c, err := t.p.Credentials.Describe(t.ctx, t.caller, t.name)
	if err != nil {
		return err
	}
	offered, err := t.p.Actions.Offered(t.ctx, t.caller, &c, t.conn.Provider, remote.UntilFresh)
	if err != nil {
		return err
	}
	s.Tools = &toolsResult{Total: len(offered)}
	for _, a := range offered[:min(len(offered), shownTools)] {
		s.Tools.Tools = append(s.Tools.Tools, toolRow{a.Spec, summarize(a.Description)})
	}
	return nil
}

// summarize returns the start of a description. Servers write pages of it, for models.
func summarize(description string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(description), "\n")
	if start := fmt.Sprintf("%.*s", summaryLength, line); start != line {
		return start + "…"
	}
	return line
}
