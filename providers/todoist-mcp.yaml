name: Todoist MCP
description: Find, add and complete tasks.
category: MCP servers
color: "#cf3a2b"
logo: todoist
mcp:
  url: https://ai.todoist.net/mcp
