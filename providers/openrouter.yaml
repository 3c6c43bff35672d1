name: OpenRouter
description: Reach many vendors' language models with one key.
category: AI
color: "#6467f2"
logo: openrouter
flow: api_key
setup: {url: https://openrouter.ai/settings/keys}
inputs:
  api_key:
    label: API key
    help: In the settings, under Keys.
account:
  url: https://openrouter.ai/api/v1/key
api:
  base_url: https://openrouter.ai/api/v1
