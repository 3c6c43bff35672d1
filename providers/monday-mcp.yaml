name: monday.com MCP
description: Work with boards and items.
category: MCP servers
color: "#5034ff"
mcp:
  url: https://mcp.monday.com/mcp
