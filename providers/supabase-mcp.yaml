name: Supabase MCP
description: Manage projects, and query their databases.
category: MCP servers
color: "#1c7a52"
logo: supabase
mcp:
  url: https://mcp.supabase.com/mcp
