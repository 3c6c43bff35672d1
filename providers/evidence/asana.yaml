sources:
  vendor:
    https://developers.asana.com/docs/oauth: the authorize, token and revoke URLs
    https://github.com/Asana/openapi/blob/HEAD/defs/asana_oas.yaml: the scopes, the API base, personal tokens and the account request
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/asana.ts: the account's fields
unsettled: Whether revoking ends the account's other tokens; grantd assumes so.

consent: https://app.asana.com/-/oauth_authorize?scope=users:read+workspaces:read+projects:read+tasks:read
connect:
  - request: POST https://app.asana.com/-/oauth_token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":3600,"token_type":"bearer","refresh_token":"RT1","data":{"id":4673218951,"gid":"4673218951"}}'
  - request: GET https://app.asana.com/api/1.0/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"gid":"4673218951","email":"ana@acme.example"}}'
account: {id: "4673218951", label: ana@acme.example}
lifetime: 1h
api: https://app.asana.com/api/1.0
refresh:
  request: POST https://app.asana.com/-/oauth_token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","expires_in":3600,"token_type":"bearer"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://app.asana.com/-/oauth_revoke
  form: token=RT1&client_id=ID&client_secret=SECRET
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://app.asana.com/api/1.0/users/me
        headers: {Authorization: Bearer AT1}
        reply: '{"data":{"gid":"12","name":"Ana","email":"ana@example.com"}}'
    account: {id: "12", label: ana@example.com}
    api: https://app.asana.com/api/1.0
