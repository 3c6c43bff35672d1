name: Pipedrive
description: Work with deals, people and activities.
category: Sales and support
color: "#017737"
setup:
  url: https://developers.pipedrive.com/
  notes: In the Developer Hub, create an app with the redirect URI as its callback URL. The scopes ticked there are the ones granted.
capture:
  api_domain:
    from: token.api_domain
    pattern: 'https://[a-z0-9-]+\.pipedrive\.com'

authorize:
  url: https://oauth.pipedrive.com/oauth/authorize
  pkce: false
token:
  url: https://oauth.pipedrive.com/oauth/token
  client_auth: basic
account:
  url: ${api_domain}/api/v1/users/me
  id: data.id
  label: data.email
api:
  base_url: ${api_domain}

methods:
  token:
    label: Personal API token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "Under Settings, Personal preferences, API."}
    account:
      url: https://api.pipedrive.com/v1/users/me
    api:
      base_url: https://api.pipedrive.com
      headers:
        X-Api-Token: ${access_token}
