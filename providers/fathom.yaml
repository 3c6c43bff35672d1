name: Fathom
description: Read recorded meetings, with transcripts and summaries.
category: Productivity
color: "#00a3e0"
setup:
  url: https://developers.fathom.ai/oauth
  notes: Register an app with Fathom, giving the redirect URI.
scopes: [public_api]
scope_labels:
  public_api: Read meetings and manage webhooks

authorize:
  url: https://fathom.video/external/v1/oauth2/authorize
  pkce: false
token:
  url: https://fathom.video/external/v1/oauth2/token
account:
  url: https://api.fathom.ai/external/v1/meetings
api:
  base_url: https://api.fathom.ai/external/v1

methods:
  key:
    label: API key
    flow: api_key
    inputs:
      api_key:
        label: API key
        help: In your settings, under API Access.
    api:
      headers: {X-Api-Key: "${access_token}"}
