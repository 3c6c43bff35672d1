name: Anthropic
description: Generate text with Claude.
category: AI
color: "#191919"
logo: anthropic
flow: api_key
setup: {url: https://console.anthropic.com/settings/keys}
inputs:
  api_key: {label: API key, help: "In the Console, under API keys. Not an Admin key."}

account:
  url: https://api.anthropic.com/v1/models
  headers: &version
    Anthropic-Version: 2023-06-01
api:
  base_url: https://api.anthropic.com
  headers:
    X-Api-Key: ${access_token}
  default_headers: *version
