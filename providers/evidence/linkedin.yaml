sources:
  vendor:
    https://github.com/linkedin-developers/linkedin-api-js-client/tree/HEAD/lib: the OAuth requests and their replies, and the API host
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/linkedin: the scopes, the account request and its reply
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: the account request and its reply
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/oauth/oauth.ts: the scopes
notes: Not every app gets a refresh token. Without one, the member reconnects when the token ends.

consent: https://www.linkedin.com/oauth/v2/authorization?scope=openid+profile+email
no_pkce: true
connect:
  - request: POST https://www.linkedin.com/oauth/v2/accessToken
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":5184000,"refresh_token":"RT1","refresh_token_expires_in":31536000,"scope":"email,openid,profile"}'
  - request: GET https://api.linkedin.com/v2/userinfo
    headers: {Authorization: Bearer AT1}
    reply: '{"sub":"782b","name":"Ana","email":"ana@example.com"}'
account: {id: 782b, label: ana@example.com}
lifetime: 1440h
refresh_lifetime: 8760h
api: https://api.linkedin.com
refresh:
  request: POST https://www.linkedin.com/oauth/v2/accessToken
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","expires_in":5184000,"refresh_token":"RT1"}'
