name: Tavily
description: Search the web and extract pages for language models.
category: AI
color: "#2677ff"
flow: api_key
inputs:
  api_key:
    label: API key
    help: On the dashboard. It starts with tvly-.
account:
  url: https://api.tavily.com/usage
api:
  base_url: https://api.tavily.com
