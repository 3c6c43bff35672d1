sources:
  vendor:
    https://github.com/xdevplatform/docs/tree/HEAD/fundamentals/authentication: the OAuth and revoke requests, and app-only tokens
    https://github.com/xdevplatform/twitter-api-typescript-sdk/blob/HEAD/src/OAuth2User.ts: the scopes and client authentication
    https://github.com/xdevplatform/xurl/blob/HEAD/config/config.go: the hosts and the account request
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: PKCE and the account's fields
unsettled: The error for a dead grant. Whether revoking ends the account's other tokens; grantd assumes so.

consent: https://x.com/i/oauth2/authorize?scope=tweet.read+users.read+offline.access
connect:
  - request: POST https://api.x.com/2/oauth2/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"token_type":"bearer","expires_in":7200,"access_token":"AT1","scope":"users.read tweet.read offline.access","refresh_token":"RT1"}'
  - request: GET https://api.x.com/2/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"id":"2244994945","name":"Ana","username":"ana"}}'
account: {id: "2244994945", label: ana}
lifetime: 2h
api: https://api.x.com
refresh:
  request: POST https://api.x.com/2/oauth2/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"token_type":"bearer","expires_in":7200,"access_token":"AT2","refresh_token":"RT2"}'
dead: {status: 400, reply: '{"error":"invalid_request","error_description":"Value passed for the token was invalid."}'}
revoke:
  request: POST https://api.x.com/2/oauth2/revoke
  basic: true
  form: token=RT2
  reply: '{"revoked":true}'
methods:
  app:
    inputs: {client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://api.x.com/oauth2/token
        basic: true
        form: grant_type=client_credentials
        reply: '{"token_type":"bearer","access_token":"AT1"}'
    values: {client_id: ID}
    api: https://api.x.com
