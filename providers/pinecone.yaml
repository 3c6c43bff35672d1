name: Pinecone
description: Manage a project's vector indexes.
category: AI
color: "#1c17ff"
flow: api_key
setup: {url: https://app.pinecone.io/organizations/-/projects}
inputs:
  api_key:
    label: API key
    help: In the console, on the project's API keys page.
account:
  url: https://api.pinecone.io/indexes
api:
  base_url: https://api.pinecone.io
  headers: {Api-Key: "${access_token}"}
  default_headers: {X-Pinecone-Api-Version: 2026-04}
