name: Together AI
description: Run and fine-tune open models.
category: AI
color: "#0f6fff"
flow: api_key
inputs:
  api_key:
    label: API key
    help: In the project's settings, under API keys.
account:
  url: https://api.together.ai/v1/models
api:
  base_url: https://api.together.ai/v1
