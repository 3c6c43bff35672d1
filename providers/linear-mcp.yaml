name: Linear MCP
description: Find, create and update issues and projects.
category: MCP servers
color: "#5e6ad2"
logo: linear
mcp:
  url: https://mcp.linear.app/mcp
