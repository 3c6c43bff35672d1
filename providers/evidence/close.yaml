sources:
  vendor:
    https://developer.close.com/api/overview/oauth-authentication: the OAuth URLs, client authentication
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/close: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs, the account request

consent: https://app.close.com/oauth2/authorize/
no_pkce: true
connect:
  - request: POST https://api.close.com/oauth2/token/
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600,"organization_id":"orga_1","user_id":"user_7"}'
  - request: GET https://api.close.com/api/v1/me/
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"user_7","email":"ana@example.com"}'
account: {id: user_7, label: ana@example.com}
lifetime: 1h
api: https://api.close.com/api/v1
refresh:
  request: POST https://api.close.com/oauth2/token/
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.close.com/api/v1/me/
        headers: {Authorization: Basic QVQxOg==} # AT1:
        reply: '{"id":"user_7","email":"ana@example.com"}'
    account: {id: user_7, label: ana@example.com}
    api: https://api.close.com/api/v1
    api_headers: {Authorization: Basic QVQxOg==} # AT1:
