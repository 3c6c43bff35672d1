sources:
  vendor:
    https://github.com/zoom/rivet-javascript/blob/HEAD/accounts/accounts.mjs: the OAuth requests, the server-to-server grant and the API base
    https://github.com/zoom/skills/tree/HEAD/skills/oauth: the revoke request and the scope that names the account
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: the account request and its reply
notes: A refresh ends the previous access token.
unsettled: The error for a dead grant, besides `invalid_grant`. Whether revoking ends the account's other tokens; grantd assumes so.

consent: https://zoom.us/oauth/authorize
connect:
  - request: POST https://zoom.us/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","token_type":"bearer","refresh_token":"RT1","expires_in":3600,"scope":"user:read:user"}'
  - request: GET https://api.zoom.us/v2/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"z1","email":"ana@acme.example","account_id":"a1"}'
account: {id: z1, label: ana@acme.example}
lifetime: 1h
api: https://api.zoom.us/v2
refresh:
  request: POST https://zoom.us/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","token_type":"bearer","refresh_token":"RT2","expires_in":3600}'
dead: {status: 400, reply: '{"reason":"Invalid Token!","error":"invalid_request"}'}
revoke:
  request: POST https://zoom.us/oauth/revoke
  basic: true
  form: token=AT2
  reply: '{"status":"success"}'
methods:
  server:
    inputs: {zoom_account: A1, client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://zoom.us/oauth/token
        basic: true
        form: grant_type=account_credentials&account_id=A1
        reply: '{"access_token":"AT1","token_type":"bearer","expires_in":3600,"scope":"user:read:user:admin"}'
    account: {id: A1, label: A1}
    values: {zoom_account: A1, client_id: ID}
    lifetime: 1h
    api: https://api.zoom.us/v2
