sources:
  vendor:
    https://github.com/PostHog/mcp/blob/HEAD/package.json: the URL and the kind of token

mcp: https://mcp.posthog.com/mcp
