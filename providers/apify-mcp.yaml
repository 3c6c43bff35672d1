name: Apify MCP
description: Find and run Actors that scrape the web.
category: MCP servers
color: "#246dff"
mcp:
  url: https://mcp.apify.com
