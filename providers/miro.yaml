name: Miro
description: Work with boards and their items.
category: Productivity
color: "#050038"
logo: miro
setup:
  url: https://developers.miro.com/
  notes: Create an app with the redirect URI. The permissions ticked there, such as boards:read, are the ones granted.

authorize:
  url: https://miro.com/oauth/authorize
  pkce: false
token:
  url: https://api.miro.com/v1/oauth/token
account:
  url: https://api.miro.com/v1/oauth-token
  id: user.id
  label: user.name
revoke:
  url: https://api.miro.com/v2/oauth/revoke
  encoding: json
  client_auth: none
  params:
    token: null
    accessToken: ${access_token}
    clientId: ${client_id}
    clientSecret: ${client_secret}
api:
  base_url: https://api.miro.com
