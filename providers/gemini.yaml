name: Google Gemini
description: Generate text, images and embeddings.
category: AI
color: "#7355a6"
logo: googlegemini
flow: api_key
setup: {url: https://aistudio.google.com/api-keys}
inputs:
  api_key: {label: API key, help: "In Google AI Studio, under API keys."}

account:
  url: https://generativelanguage.googleapis.com/v1beta/models
api:
  base_url: https://generativelanguage.googleapis.com
  headers:
    X-Goog-Api-Key: ${access_token}
