name: Hugging Face MCP
description: Search models, data sets and papers.
category: MCP servers
color: "#ffd21e"
logo: huggingface
flow: api_key
inputs:
  api_key: {label: Access token, help: "Under Settings, Access Tokens."}
mcp:
  url: https://huggingface.co/mcp
