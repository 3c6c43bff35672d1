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
