sources:
  vendor:
    https://github.com/canva-sdks/canva-connect-api-starter-kit/blob/HEAD/openapi/spec.yml: the API base, the OAuth URLs, client authentication, the scopes, the account request, its reply, revoking, that revoking withdraws the user's consent

consent: https://www.canva.com/api/oauth/authorize?scope=design:meta:read+design:content:read
connect:
  - request: POST https://api.canva.com/rest/v1/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":14400,"scope":"design:meta:read design:content:read"}'
  - request: GET https://api.canva.com/rest/v1/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"team_user":{"user_id":"u7","team_id":"t1"}}'
account: {id: u7, label: u7}
lifetime: 4h
api: https://api.canva.com/rest
refresh:
  request: POST https://api.canva.com/rest/v1/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":14400}'
revoke:
  request: POST https://api.canva.com/rest/v1/oauth/revoke
  basic: true
  form: token=RT2
