name: Miro MCP
description: Read and add to boards.
category: MCP servers
color: "#050038"
mcp:
  url: https://mcp.miro.com/
