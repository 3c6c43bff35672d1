sources:
  vendor:
    https://github.com/square/connect-api-specification/blob/HEAD/api.json: the OAuth requests and their replies, the scopes, the account request, and that revoking ends all of a seller's tokens
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the sandbox host
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/square: where to find a token
unsettled: The error for a dead grant, so one may show as a failing refresh.

consent: https://connect.squareup.com/oauth2/authorize?scope=MERCHANT_PROFILE_READ+PAYMENTS_READ+ORDERS_READ
no_pkce: true
connect:
  - request: POST https://connect.squareup.com/oauth2/token
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","expires_at":"2099-04-03T18:31:06Z","merchant_id":"ML1","refresh_token":"RT1","short_lived":false,"token_type":"bearer"}'
  - &me
    request: GET https://connect.squareup.com/v2/merchants/me
    headers: {Authorization: Bearer AT1}
    reply: '{"merchant":{"id":"ML1","business_name":"Acme","status":"ACTIVE"}}'
account: {id: ML1, label: Acme}
lifetime: 87600h # the most that grantd believes
api: https://connect.squareup.com
refresh:
  request: POST https://connect.squareup.com/oauth2/token
  json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET}
  reply: '{"access_token":"AT2","expires_at":"2099-05-03T18:31:06Z","refresh_token":"RT1"}'
revoke:
  request: POST https://connect.squareup.com/oauth2/revoke
  headers: {Authorization: Client SECRET}
  json: {client_id: ID, access_token: AT2}
  reply: '{"success":true}'
methods:
  token:
    inputs: {api_key: AT1}
    connect: [*me]
    account: {id: ML1, label: Acme}
    values: {host: connect.squareup.com}
    api: https://connect.squareup.com
