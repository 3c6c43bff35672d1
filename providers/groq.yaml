name: Groq
description: Generate text and transcribe speech with open models.
category: AI
color: "#f55036"
flow: api_key
setup: {url: https://console.groq.com/keys}
inputs:
  api_key:
    label: API key
    help: In the console, under API Keys.
account:
  url: https://api.groq.com/openai/v1/models
api:
  base_url: https://api.groq.com/openai/v1
