name: Close
description: Work with leads, contacts and opportunities.
category: Sales and support
color: "#1463ff"
setup:
  url: https://developer.close.com/integrations/create-an-oauth-app
  notes: >-
    Under Settings, Developer, OAuth Apps, create an app with the redirect URI. It can
    do all that the user can.

authorize:
  url: https://app.close.com/oauth2/authorize/
  pkce: false
token:
  url: https://api.close.com/oauth2/token/
account: {url: https://api.close.com/api/v1/me/, id: id, label: email}
api:
  base_url: https://api.close.com/api/v1

methods:
  key:
    label: API key
    flow: api_key
    inputs:
      api_key:
        label: API key
        help: Under Settings, Developer, API Keys.
    api:
      basic: {user: "${access_token}", password: ""}
