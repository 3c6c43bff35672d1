name: Amplitude MCP
description: Query charts, dashboards and experiments.
category: MCP servers
color: "#1e61f0"
mcp:
  url: https://mcp.amplitude.com/mcp
