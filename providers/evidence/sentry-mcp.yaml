sources:
  vendor:
    https://github.com/getsentry/sentry-mcp/blob/HEAD/README.md: the URL

mcp: https://mcp.sentry.dev/mcp
