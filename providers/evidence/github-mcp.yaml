sources:
  vendor:
    https://github.com/github/github-mcp-server/blob/HEAD/README.md: the URL and the kind of token

mcp: https://api.githubcopilot.com/mcp/
