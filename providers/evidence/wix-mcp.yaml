sources:
  vendor:
    https://github.com/wix/wix-mcp/blob/HEAD/gemini-extension.json: the URL

mcp: https://mcp.wix.com/mcp
