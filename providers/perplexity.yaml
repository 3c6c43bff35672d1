name: Perplexity
description: Search the web, and get answers with sources.
category: AI
color: "#13747f"
logo: perplexity
flow: api_key
inputs:
  api_key: {label: API key, help: "In Perplexity's settings, under API."}

api:
  base_url: https://api.perplexity.ai
