name: Sentry MCP
description: Look into issues, errors and traces.
category: MCP servers
color: "#362d59"
logo: sentry
mcp:
  url: https://mcp.sentry.dev/mcp
