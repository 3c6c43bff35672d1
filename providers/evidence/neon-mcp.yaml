sources:
  vendor:
    https://github.com/neondatabase/mcp-server-neon/blob/HEAD/README.md: the URL

mcp: https://mcp.neon.tech/mcp
