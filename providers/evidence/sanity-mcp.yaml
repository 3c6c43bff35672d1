sources:
  vendor:
    https://github.com/sanity-io/agent-toolkit/blob/HEAD/README.md: the URL

mcp: https://mcp.sanity.io
