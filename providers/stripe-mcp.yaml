name: Stripe MCP
description: Work with customers, payments and invoices.
category: MCP servers
color: "#635bff"
logo: stripe
mcp:
  url: https://mcp.stripe.com
