sources:
  vendor:
    https://github.com/linear/linear/tree/HEAD/packages/sdk/src: the API URL, both token headers and the viewer query
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/linear: the OAuth URLs, the scopes, and where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
unsettled: The revoke request, and whether it ends the account's other grants.

consent: https://linear.app/oauth/authorize?scope=read&prompt=consent
connect:
  - request: POST https://api.linear.app/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","token_type":"Bearer","expires_in":86399,"scope":"read","refresh_token":"RT1"}'
  - request: POST https://api.linear.app/graphql
    headers: {Authorization: Bearer AT1}
    json: {query: "{ viewer { id email } }"}
    reply: '{"data":{"viewer":{"id":"u1","email":"ana@acme.example"}}}'
account: {id: u1, label: ana@acme.example}
lifetime: 23h59m59s
api: https://api.linear.app
refresh:
  request: POST https://api.linear.app/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","token_type":"Bearer","expires_in":86399,"scope":["read"],"refresh_token":"RT2"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://api.linear.app/oauth/revoke
  form: token=RT2
revoked: {status: 400}
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: POST https://api.linear.app/graphql
        headers: {Authorization: AT1}
        json: {query: "{ viewer { id email } }"}
        reply: '{"data":{"viewer":{"id":"u1","email":"ana@example.com"}}}'
    refused: {status: 400, reply: '{"errors":[{"extensions":{"code":"AUTHENTICATION_ERROR"}}]}'}
    account: {id: u1, label: ana@example.com}
    api: https://api.linear.app
    api_headers: {Authorization: AT1}
