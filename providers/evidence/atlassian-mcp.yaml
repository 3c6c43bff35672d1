sources:
  vendor:
    https://github.com/atlassian/atlassian-mcp-server/blob/HEAD/README.md: the URL

mcp: https://mcp.atlassian.com/v1/mcp/authv2
