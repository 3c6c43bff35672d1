name: Attio
description: Work with records, lists, notes and tasks.
category: Sales and support
color: "#1c1d1f"
setup:
  url: https://build.attio.com/
  notes: Create an app, turn on OAuth and add the redirect URI. Scopes are set on the app.

authorize:
  url: https://app.attio.com/authorize
  pkce: false
token:
  url: https://app.attio.com/oauth/token
account:
  url: https://api.attio.com/v2/self
  response: {ok: active}
  id: workspace_id
  label: workspace_name
api:
  base_url: https://api.attio.com

methods:
  key:
    label: Access token
    flow: api_key
    inputs:
      api_key:
        label: Access token
        help: In the workspace's settings, under Developers.
