sources:
  vendor:
    https://docs.attio.com/docs/oauth/token: the token request, client authentication
    https://docs.attio.com/rest-api/endpoint-reference/meta/identify.md: the API base, the account request
    https://docs.attio.com/rest-api/guides/authentication: how the key is sent, where to find a key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/attio: the API base, the OAuth URLs, client authentication, the account request, its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs
    https://github.com/amp-labs/connectors/tree/HEAD/providers/attio: its reply
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/oauth: the OAuth URLs, client authentication

consent: https://app.attio.com/authorize
no_pkce: true
connect:
  - request: POST https://app.attio.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1"}'
  - request: GET https://api.attio.com/v2/self
    headers: {Authorization: Bearer AT1}
    reply: '{"active":true,"workspace_id":"w1","workspace_name":"Acme"}'
account: {id: w1, label: Acme}
api: https://api.attio.com
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.attio.com/v2/self
        headers: {Authorization: Bearer AT1}
        reply: '{"active":true,"workspace_id":"w1","workspace_name":"Acme"}'
    account: {id: w1, label: Acme}
    api: https://api.attio.com
    refused: {reply: '{"active":false}'}
