sources:
  vendor:
    https://github.com/apify/apify-mcp-server/blob/HEAD/README.md: the URL
  others:
    https://github.com/docker/mcp-registry/blob/HEAD/servers/apify/server.yaml: the URL

mcp: https://mcp.apify.com
