sources:
  vendor:
    https://github.com/cloudflare/mcp-server-cloudflare/blob/HEAD/apps/autorag/CHANGELOG.md: the URL
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/cloudflare_mcp: the URL

mcp: https://mcp.cloudflare.com/mcp
