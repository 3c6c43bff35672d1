name: Prisma MCP
description: Manage Prisma Postgres databases.
category: MCP servers
color: "#2d3748"
logo: prisma
mcp:
  url: https://mcp.prisma.io/mcp
