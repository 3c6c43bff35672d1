sources:
  vendor:
    https://github.com/amplitude/mcp-marketplace/blob/HEAD/plugins/amplitude-experimental/.mcp.json: the URL

mcp: https://mcp.amplitude.com/mcp
