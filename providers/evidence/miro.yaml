sources:
  vendor:
    https://github.com/miroapp/api-clients/blob/HEAD/packages/generator/spec.json: the OAuth URLs, the account request and the revoke request
    https://github.com/miroapp/api-clients/tree/HEAD/packages/miro-api: the token requests and the account's fields
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/miro: that the token request may be a form

consent: https://miro.com/oauth/authorize
no_pkce: true
connect:
  - request: POST https://api.miro.com/v1/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3599,"user_id":"307"}'
  - request: GET https://api.miro.com/v1/oauth-token
    headers: {Authorization: Bearer AT1}
    reply: '{"team":{"id":"308","name":"Acme"},"user":{"id":"307","name":"Ana"}}'
account: {id: "307", label: Ana}
lifetime: 3599s
api: https://api.miro.com
refresh:
  request: POST https://api.miro.com/v1/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3599}'
revoke:
  request: POST https://api.miro.com/v2/oauth/revoke
  json: {accessToken: AT2, clientId: ID, clientSecret: SECRET}
  status: 204
