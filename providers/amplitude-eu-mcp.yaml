name: Amplitude EU MCP
description: Query charts, dashboards and experiments kept in the EU.
category: MCP servers
color: "#1e61f0"
mcp:
  url: https://mcp.eu.amplitude.com/mcp
