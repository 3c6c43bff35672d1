name: Slack
description: Post messages and list channels as a bot.
category: Communication
color: "#4a154b"
setup:
  url: https://api.slack.com/apps
  notes: >-
    Add the redirect URI, which must be https, and the bot scopes under OAuth &
    Permissions. Token rotation may be on or off. Leave PKCE off.
scopes: [chat:write, channels:read]
optional_scopes: [channels:history, users:read, files:write, reactions:write]
scope_separator: ","
scope_labels:
  chat:write: Post messages
  channels:read: List public channels
  channels:history: Read messages in the bot's channels
  users:read: List people
  files:write: Upload files
  reactions:write: Add reactions

authorize:
  url: https://slack.com/oauth/v2/authorize
  # Opting in makes the app a public client for good.
  pkce: false
token:
  url: https://slack.com/api/oauth.v2.access
  response: {ok: ok}
refresh:
  dead_errors: [invalid_refresh_token]
account:
  url: https://slack.com/api/auth.test
  method: POST
  response: {ok: ok}
  id: team_id
  label: team
revoke:
  url: https://slack.com/api/auth.revoke
  client_auth: bearer
  params: {token: null}
  response: {ok: ok}
  dead_errors: [invalid_auth, account_inactive]
  # A workspace has one bot, and revoking deactivates it.
  ends: account
api:
  base_url: https://slack.com/api
  # These come with HTTP 200.
  dead_errors: [token_revoked, token_expired, invalid_auth, account_inactive]

methods:
  user:
    label: As a user
    setup:
      notes: Add the redirect URI, which must be https, and the user scopes under OAuth & Permissions. Leave PKCE off.
    scope_labels:
      chat:write: Post messages as the user
      channels:history: Read messages in public channels
    authorize:
      params:
        scope: null
        user_scope: ${scope}
    token:
      response:
        access_token: authed_user.access_token
        refresh_token: authed_user.refresh_token
        expires_in: authed_user.expires_in
        scope: authed_user.scope
    # A refresh answers at the top level.
    refresh:
      response: {access_token: access_token, refresh_token: refresh_token, expires_in: expires_in, scope: scope}
    account:
      id: user_id
      label: user
  token:
    label: Pasted token
    flow: api_key
    setup: {url: https://api.slack.com/apps}
    inputs:
      api_key: {label: Token, help: "A bot or user token, from the app's OAuth & Permissions page. Token rotation must be off."}
