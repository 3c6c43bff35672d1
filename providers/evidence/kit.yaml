sources:
  vendor:
    https://github.com/Kit/ConvertKitSDK-PHP: the API base, the OAuth URLs, the token request, refreshing, how the key is sent
    https://github.com/Kit/omniauth-kit-oauth2: the account request, its reply
    https://developers.kit.com/api-reference/authentication: setting up an app
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/kit: how the key is sent, the account request, its reply, where to find a key
unsettled: Kit's SDK uses these OAuth URLs, and its guide others under api.kit.com/v4.

consent: https://app.kit.com/oauth/authorize
no_pkce: true
connect:
  - request: POST https://api.kit.com/oauth/token
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":172800}'
  - request: GET https://api.kit.com/v4/account
    headers: {Authorization: Bearer AT1}
    reply: '{"account":{"id":7,"name":"Acme","primary_email_address":"ana@example.com"}}'
account: {id: "7", label: ana@example.com}
lifetime: 48h
api: https://api.kit.com/v4
refresh:
  request: POST https://api.kit.com/oauth/token
  json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET, redirect_uri: BACK}
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":172800}'
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.kit.com/v4/account
        headers: {X-Kit-Api-Key: AT1}
        reply: '{"account":{"id":7,"primary_email_address":"ana@example.com"}}'
    account: {id: "7", label: ana@example.com}
    api: https://api.kit.com/v4
    api_headers: {X-Kit-Api-Key: AT1}
