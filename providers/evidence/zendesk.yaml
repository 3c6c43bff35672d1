sources:
  vendor:
    https://github.com/zendesk/zendesk_api_client_rb/blob/HEAD/lib/zendesk_api/client.rb: API tokens as Basic credentials
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/zendesk: the OAuth URLs, the account request and its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs and the API base
notes: Input `subdomain`. A refresh ends the previous access token.
unsettled: The revoke request, and whether a token with only `read` may make it.

inputs: {subdomain: acme}
consent: https://acme.zendesk.com/oauth/authorizations/new?scope=read
connect:
  - request: POST https://acme.zendesk.com/oauth/tokens
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET&scope=read&expires_in=1800
    status: 201
    reply: '{"access_token":"AT1","refresh_token":"RT1","token_type":"bearer","scope":"read","expires_in":1800,"refresh_token_expires_in":2592000}'
  - request: GET https://acme.zendesk.com/api/v2/users/me.json
    headers: {Authorization: Bearer AT1}
    reply: '{"user":{"id":35436000000000001,"email":"ana@acme.example"}}'
account: {id: "35436000000000001", label: ana@acme.example}
values: {subdomain: acme}
lifetime: 30m
refresh_lifetime: 720h
api: https://acme.zendesk.com
refresh:
  request: POST https://acme.zendesk.com/oauth/tokens
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET&expires_in=1800
  reply: '{"access_token":"AT2","refresh_token":"RT2","token_type":"bearer","scope":"read","expires_in":1800}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: DELETE https://acme.zendesk.com/api/v2/oauth/tokens/current.json
  headers: {Authorization: Bearer AT2}
  status: 204
revoked: {status: 401, reply: '{"error":"invalid_token"}'}
methods:
  token:
    inputs: {subdomain: acme, email: ana@example.com, api_key: AT1}
    connect:
      - request: GET https://acme.zendesk.com/api/v2/users/me.json
        headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tL3Rva2VuOkFUMQ==} # ana@example.com/token:AT1
        reply: '{"user":{"id":35,"email":"ana@example.com"}}'
    refused: {reply: '{"user":{"id":null,"name":"Anonymous user","email":"invalid@example.com"}}'}
    account: {id: "35", label: ana@example.com}
    values: {subdomain: acme, email: ana@example.com}
    api: https://acme.zendesk.com
    api_headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tL3Rva2VuOkFUMQ==} # ana@example.com/token:AT1
