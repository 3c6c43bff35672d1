name: Sanity MCP
description: Query and edit content.
category: MCP servers
color: "#0d0e12"
logo: sanity
mcp:
  url: https://mcp.sanity.io
