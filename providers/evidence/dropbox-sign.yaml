sources:
  vendor:
    https://www.npmjs.com/package/@dropbox/sign: the token request, refreshing, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/dropbox_sign: the API base, the OAuth URLs, how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs

consent: https://app.hellosign.com/oauth/authorize
no_pkce: true
connect:
  - request: POST https://app.hellosign.com/oauth/token
    json: {grant_type: authorization_code, code: CODE, state: STATE, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":86400}'
  - request: GET https://api.hellosign.com/v3/account
    headers: {Authorization: Bearer AT1}
    reply: '{"account":{"account_id":"a7","email_address":"ana@example.com"}}'
account: {id: a7, label: ana@example.com}
lifetime: 24h
api: https://api.hellosign.com/v3
refresh:
  request: POST https://app.hellosign.com/oauth/token?refresh
  json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET}
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":86400}'
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.hellosign.com/v3/account
        headers: {Authorization: Basic QVQxOg==} # AT1:
        reply: '{"account":{"account_id":"a7","email_address":"ana@example.com"}}'
    account: {id: a7, label: ana@example.com}
    api: https://api.hellosign.com/v3
    api_headers: {Authorization: Basic QVQxOg==} # AT1:
