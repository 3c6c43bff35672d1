name: Apollo.io
description: Find and enrich people and companies.
category: Sales and support
color: "#242d33"
flow: api_key
inputs:
  api_key:
    label: API key
    help: Under Settings, Integrations, API Keys.
account:
  url: https://api.apollo.io/api/v1/auth/health
  # A bad key is answered with 200 too.
  response: {ok: is_logged_in}
api:
  base_url: https://api.apollo.io/api/v1
  headers: {x-api-key: "${access_token}"}
