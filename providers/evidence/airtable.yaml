sources:
  vendor:
    https://github.com/Airtable/oauth-example/blob/HEAD/index.js: the OAuth requests and PKCE
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/airtable: the scopes, the API base, the account request and personal tokens
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/oauth/oauth.ts: the scopes
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/airtable.ts: the account request, which needs no scope, and its reply
notes: A refresh ends the previous access token.
unsettled: The field for the refresh token's lifetime.

consent: https://airtable.com/oauth2/v1/authorize?scope=data.records:read+schema.bases:read+user.email:read
connect:
  - request: POST https://airtable.com/oauth2/v1/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","token_type":"Bearer","scope":"data.records:read schema.bases:read user.email:read","expires_in":3600,"refresh_expires_in":5184000}'
  - request: GET https://api.airtable.com/v0/meta/whoami
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"usr1","email":"ana@acme.example"}'
account: {id: usr1, label: ana@acme.example}
lifetime: 1h
refresh_lifetime: 1440h
api: https://api.airtable.com
refresh:
  request: POST https://airtable.com/oauth2/v1/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600,"refresh_expires_in":5184000}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.airtable.com/v0/meta/whoami
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"usr1"}'
    account: {id: usr1, label: usr1}
    api: https://api.airtable.com
