name: Notion MCP
description: Search, read and edit pages.
category: MCP servers
color: "#191919"
logo: notion
mcp:
  url: https://mcp.notion.com/mcp
