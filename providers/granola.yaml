name: Granola
description: Read meeting notes and transcripts.
category: Productivity
color: "#5b6f00"
flow: api_key
inputs:
  api_key:
    label: API key
    help: In Granola's settings, under its API.
account:
  url: https://public-api.granola.ai/v1/folders?page_size=1
api:
  base_url: https://public-api.granola.ai
