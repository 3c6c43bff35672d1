sources:
  vendor:
    https://dev.frontapp.com/docs/oauth: the consent URL, who may connect
    https://github.com/frontapp/front-api-specs/blob/HEAD/core-api/core-api.json: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/xdmnl/api-documentation/blob/HEAD/source/includes/_oauth.md: the token request, client authentication, refreshing, an old copy of Front's docs
    https://github.com/highlight/highlight/blob/HEAD/backend/front/front.go: the token request, client authentication, refreshing
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/front: the API base, how the key is sent, where to find a key

consent: https://app.frontapp.com/oauth/authorize
no_pkce: true
connect:
  - request: POST https://app.frontapp.com/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    reply: '{"access_token":"AT1","refresh_token":"RT1","token_type":"Bearer"}'
  - request: GET https://api2.frontapp.com/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"cmp_1","name":"Acme"}'
account: {id: cmp_1, label: Acme}
lifetime: 1h
api: https://api2.frontapp.com
refresh:
  request: POST https://app.frontapp.com/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","token_type":"Bearer"}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api2.frontapp.com/me
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"cmp_1","name":"Acme"}'
    account: {id: cmp_1, label: Acme}
    api: https://api2.frontapp.com
