sources:
  vendor:
    https://github.com/reddit-archive/reddit/blob/HEAD/r2/r2/controllers/oauth2.py: client authentication, refreshing, revoking, the duration parameter
    https://github.com/reddit-archive/reddit/blob/HEAD/r2/r2/models/token.py: the scopes
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/auth/connectors: the OAuth URLs, client authentication, the account request, its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
    https://www.npmjs.com/package/arctic: the OAuth URLs
unsettled: Reddit's own source is an archive from 2017.

consent: https://www.reddit.com/api/v1/authorize?duration=permanent&scope=identity+read
no_pkce: true
connect:
  - request: POST https://www.reddit.com/api/v1/access_token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600,"scope":"identity read"}'
  - request: GET https://oauth.reddit.com/api/v1/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"1w72","name":"ana"}'
account: {id: 1w72, label: ana}
lifetime: 1h
api: https://oauth.reddit.com
refresh:
  request: POST https://www.reddit.com/api/v1/access_token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","expires_in":3600,"scope":"identity read"}'
dead: {status: 400, reply: '{"error":"invalid_request"}'}
revoke:
  request: POST https://www.reddit.com/api/v1/revoke_token
  basic: true
  form: token=RT1
  status: 204
