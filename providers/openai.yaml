name: OpenAI
description: Generate text, images, speech and embeddings.
category: AI
color: "#0d0d0d"
flow: api_key
setup: {url: https://platform.openai.com/api-keys}
inputs:
  host:
    label: Region
    options: [api.openai.com, us.api.openai.com, eu.api.openai.com, ae.api.openai.com]
    default: api.openai.com
  api_key: {label: API key, help: "A project's key, under API keys. A restricted one must be allowed to read models."}

account:
  url: https://${host}/v1/models
api:
  base_url: https://${host}/v1
