name: Zoom
description: Schedule and look up meetings.
category: Communication
color: "#0b5cff"
logo: zoom
setup:
  url: https://marketplace.zoom.us/
  notes: >-
    Build a user-managed General app with the redirect URI. The scopes added there
    are the ones granted; include user:read:user, which names the account.

authorize:
  url: https://zoom.us/oauth/authorize
token:
  url: https://zoom.us/oauth/token
  client_auth: basic
refresh:
  # This reason comes with invalid_request as well as with invalid_grant.
  dead_errors: [Invalid Token!]
account:
  url: https://api.zoom.us/v2/users/me
  id: id
  label: email
revoke:
  url: https://zoom.us/oauth/revoke
  client_auth: basic
  params:
    token: ${access_token}
  ends: account
api:
  base_url: https://api.zoom.us/v2

methods:
  server:
    label: Server-to-server app
    flow: client_credentials
    setup:
      url: https://marketplace.zoom.us/
      notes: Build and activate a Server-to-Server OAuth app. The scopes added there are the ones granted.
    inputs:
      zoom_account: {label: Account id, help: On the app's credentials page.}
      client_id: {label: Client id}
      client_secret: {label: Client secret}
    token:
      client_auth: basic
      params:
        grant_type: account_credentials
        account_id: ${zoom_account}
    account: {url: null, id: "${zoom_account}", label: null}
