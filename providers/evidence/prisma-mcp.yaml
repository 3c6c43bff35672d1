sources:
  vendor:
    https://github.com/prisma/mcp/blob/HEAD/README.md: the URL
  others:
    https://github.com/docker/mcp-registry/blob/HEAD/servers/prisma-postgres/server.yaml: the URL

mcp: https://mcp.prisma.io/mcp
