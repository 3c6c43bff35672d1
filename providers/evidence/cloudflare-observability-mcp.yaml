sources:
  vendor:
    https://github.com/cloudflare/mcp-server-cloudflare/blob/HEAD/README.md: the URL

mcp: https://observability.mcp.cloudflare.com/mcp
