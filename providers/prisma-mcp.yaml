name: Prisma MCP
description: Manage Prisma Postgres databases.
category: MCP servers
color: "#2d3748"
mcp:
  url: https://mcp.prisma.io/mcp
