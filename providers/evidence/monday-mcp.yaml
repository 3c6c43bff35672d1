sources:
  vendor:
    https://github.com/mondaycom/mcp/blob/HEAD/README.md: the URL

mcp: https://mcp.monday.com/mcp
