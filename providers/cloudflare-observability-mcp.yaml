name: Cloudflare Observability MCP
description: Query Workers' logs and metrics.
category: MCP servers
color: "#c25400"
logo: cloudflare
mcp:
  url: https://observability.mcp.cloudflare.com/mcp
