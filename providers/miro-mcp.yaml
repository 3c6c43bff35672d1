name: Miro MCP
description: Read and add to boards.
category: MCP servers
color: "#050038"
logo: miro
mcp:
  url: https://mcp.miro.com/
