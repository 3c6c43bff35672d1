name: GitHub MCP
description: Work with repositories, issues and pull requests.
category: MCP servers
color: "#24292f"
logo: github
flow: api_key
inputs:
  api_key: {label: Personal access token, help: "Under Settings, Developer settings."}
mcp:
  url: https://api.githubcopilot.com/mcp/
