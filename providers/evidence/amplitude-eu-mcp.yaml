sources:
  vendor:
    https://amplitude.com/docs/amplitude-ai/amplitude-mcp/cursor: the URL

mcp: https://mcp.eu.amplitude.com/mcp
