name: Exa
description: Search the web and fetch page contents.
category: AI
color: "#1f40ed"
flow: api_key
inputs:
  api_key:
    label: API key
    help: In the Exa dashboard, under API keys.
api:
  base_url: https://api.exa.ai
  headers: {x-api-key: "${access_token}"}
