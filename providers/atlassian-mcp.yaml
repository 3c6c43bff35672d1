name: Atlassian MCP
description: Work with Jira and Confluence.
category: MCP servers
color: "#0052cc"
logo: atlassian
mcp:
  url: https://mcp.atlassian.com/v1/mcp/authv2
