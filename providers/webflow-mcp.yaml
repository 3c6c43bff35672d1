name: Webflow MCP
description: Work with sites and CMS collections.
category: MCP servers
color: "#146ef5"
logo: webflow
mcp:
  url: https://mcp.webflow.com/mcp
