sources:
  vendor:
    https://github.com/linear/cursor-plugin/blob/HEAD/mcp.json: the URL
  others:
    https://github.com/docker/mcp-registry/blob/HEAD/servers/linear/server.yaml: the URL

mcp: https://mcp.linear.app/mcp
