name: Cloudflare MCP
description: Call Cloudflare's API.
category: MCP servers
color: "#c25400"
logo: cloudflare
mcp:
  url: https://mcp.cloudflare.com/mcp
