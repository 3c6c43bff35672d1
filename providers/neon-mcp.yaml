name: Neon MCP
description: Manage Postgres projects and branches, and run SQL.
category: MCP servers
color: "#0a7d55"
logo: neon
mcp:
  url: https://mcp.neon.tech/mcp
