name: Wix MCP
description: Manage sites and their business data.
category: MCP servers
color: "#0c6efc"
logo: wix
mcp:
  url: https://mcp.wix.com/mcp
