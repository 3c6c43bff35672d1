sources:
  vendor:
    https://github.com/makenotion/claude-code-notion-plugin/blob/HEAD/README.md: the URL
  others:
    https://github.com/docker/mcp-registry/blob/HEAD/servers/notion-remote/server.yaml: the URL

mcp: https://mcp.notion.com/mcp
