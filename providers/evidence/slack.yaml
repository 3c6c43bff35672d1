sources:
  vendor:
    https://docs.slack.dev/reference/methods/oauth.v2.access: the token and refresh requests
    https://github.com/slackapi/node-slack-sdk/blob/HEAD/packages/oauth/src/install-provider.ts: the authorize URL, user_scope, and the replies for bots and users
    https://github.com/slackapi/node-slack-sdk/blob/HEAD/packages/web-api/src/types/request/manifest.ts: the scopes
    https://github.com/slackapi/python-slack-sdk/blob/HEAD/slack_sdk/web/client.py: the account and revoke requests
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/slack: the account's fields
notes: The default is a bot token. Revoking it takes the bot out of its channels.
unsettled: The error for a dead grant, and whether revoking also ends a rotating refresh token.

consent: https://slack.com/oauth/v2/authorize?scope=chat:write,channels:read
no_pkce: true
connect:
  - request: POST https://slack.com/api/oauth.v2.access
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"ok":true,"access_token":"AT1","token_type":"bot","scope":"channels:read,chat:write","bot_user_id":"U0B","app_id":"A01","expires_in":43200,"refresh_token":"RT1","team":{"name":"Acme","id":"T01"},"enterprise":null,"authed_user":{"id":"U01"}}'
  - request: POST https://slack.com/api/auth.test
    headers: {Authorization: Bearer AT1}
    reply: '{"ok":true,"url":"https://acme.slack.com/","team":"Acme","user":"bot","team_id":"T01","user_id":"U0B"}'
account: {id: T01, label: Acme}
lifetime: 12h
api: https://slack.com/api
refresh:
  request: POST https://slack.com/api/oauth.v2.access
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"ok":true,"access_token":"AT2","expires_in":43200,"refresh_token":"RT2","token_type":"bot"}'
dead: {reply: '{"ok":false,"error":"invalid_refresh_token"}'}
revoke:
  request: POST https://slack.com/api/auth.revoke
  headers: {Authorization: Bearer AT2}
  reply: '{"ok":true,"revoked":true}'
revoked: {reply: '{"ok":false,"error":"invalid_auth"}'}
methods:
  user:
    consent: https://slack.com/oauth/v2/authorize?user_scope=chat:write,channels:read
    no_pkce: true
    connect:
      - request: POST https://slack.com/api/oauth.v2.access
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
        reply: '{"ok":true,"app_id":"A01","team":{"name":"Acme","id":"T01"},"authed_user":{"id":"U01","scope":"channels:read,chat:write","access_token":"AT1","token_type":"user","refresh_token":"RT1","expires_in":43200}}'
      - request: POST https://slack.com/api/auth.test
        headers: {Authorization: Bearer AT1}
        reply: '{"ok":true,"team":"Acme","user":"ana","team_id":"T01","user_id":"U01"}'
    account: {id: U01, label: ana}
    lifetime: 12h
    api: https://slack.com/api
    refresh:
      request: POST https://slack.com/api/oauth.v2.access
      form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
      reply: '{"ok":true,"access_token":"AT2","expires_in":43200,"refresh_token":"RT2","token_type":"user","scope":"channels:read,chat:write"}'
    dead: {reply: '{"ok":false,"error":"invalid_refresh_token"}'}
    revoke:
      request: POST https://slack.com/api/auth.revoke
      headers: {Authorization: Bearer AT2}
      reply: '{"ok":true,"revoked":true}'
  token:
    inputs: {api_key: AT1}
    connect:
      - request: POST https://slack.com/api/auth.test
        headers: {Authorization: Bearer AT1}
        reply: '{"ok":true,"team":"Acme","user":"bot","team_id":"T01","user_id":"U0B"}'
    refused: {reply: '{"ok":false,"error":"invalid_auth"}'}
    account: {id: T01, label: Acme}
    api: https://slack.com/api
