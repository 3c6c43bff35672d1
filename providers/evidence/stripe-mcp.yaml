sources:
  vendor:
    https://github.com/stripe/ai/blob/HEAD/README.md: the URL
  others:
    https://github.com/docker/mcp-registry/blob/HEAD/servers/stripe-remote/server.yaml: the URL

mcp: https://mcp.stripe.com
