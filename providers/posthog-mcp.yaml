name: PostHog MCP
description: Query analytics, and manage feature flags.
category: MCP servers
color: "#c43e00"
logo: posthog
flow: api_key
inputs:
  api_key: {label: Personal API key, help: "In the account's settings."}
mcp:
  url: https://mcp.posthog.com/mcp
