name: OpenAI
description: Generate text, images, speech and embeddings.
category: AI
color: "#0d0d0d"
flow: api_key
setup: {url: https://platform.openai.com/api-keys}
inputs:
  api_key: {label: API key, help: "A project's key, under API keys. A restricted one must be allowed to read models."}

account:
  url: https://api.openai.com/v1/models
api:
  base_url: https://api.openai.com/v1
