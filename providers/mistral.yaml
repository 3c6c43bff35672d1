name: Mistral AI
description: Generate text and embeddings, and read documents.
category: AI
color: "#fa520f"
logo: mistralai
flow: api_key
setup: {url: https://console.mistral.ai/api-keys/}
inputs:
  api_key:
    label: API key
    help: In the console, under API keys.
account:
  url: https://api.mistral.ai/v1/models
api:
  base_url: https://api.mistral.ai
