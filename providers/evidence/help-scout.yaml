sources:
  vendor:
    https://github.com/helpscout/helpscout-api-php: the API base, the token request, client authentication, refreshing, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/helpscout: the OAuth URLs, the account request, its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the token request, the account request

consent: https://secure.helpscout.net/authentication/authorizeClientApplication
no_pkce: true
connect:
  - request: POST https://api.helpscout.net/v2/oauth2/token
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":172800}'
  - request: GET https://api.helpscout.net/v2/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":7,"email":"ana@example.com"}'
account: {id: "7", label: ana@example.com}
lifetime: 48h
api: https://api.helpscout.net
refresh:
  request: POST https://api.helpscout.net/v2/oauth2/token
  json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET}
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":172800}'
methods:
  app:
    inputs: {client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://api.helpscout.net/v2/oauth2/token
        json: {grant_type: client_credentials, client_id: ID, client_secret: SECRET}
        reply: '{"access_token":"AT1","expires_in":172800}'
      - request: GET https://api.helpscout.net/v2/users/me
        headers: {Authorization: Bearer AT1}
        reply: '{"id":7,"email":"ana@example.com"}'
    account: {id: "7", label: ana@example.com}
    values: {client_id: ID}
    lifetime: 48h
    api: https://api.helpscout.net
