sources:
  vendor:
    https://github.com/webflow/mcp-server/blob/HEAD/server.json: the URL

mcp: https://mcp.webflow.com/mcp
