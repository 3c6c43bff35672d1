sources:
  vendor:
    https://github.com/mondaycom/monday-sdk-js/tree/HEAD/src: the OAuth URLs, the API URL and the token header
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/monday: the scopes, and where to find a token
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/oauth/oauth.ts: the scopes
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: the account request and its reply

consent: https://auth.monday.com/oauth2/authorize?scope=me:read+boards:read
no_pkce: true
connect:
  - request: POST https://auth.monday.com/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","token_type":"Bearer","scope":"me:read boards:read"}'
  - &me
    request: POST https://api.monday.com/v2
    headers: {Authorization: AT1}
    json: {query: "{ me { id email } }"}
    reply: '{"data":{"me":{"id":"7","email":"ana@example.com"}}}'
account: {id: "7", label: ana@example.com}
api: https://api.monday.com
api_headers: {Authorization: AT1}
methods:
  token:
    inputs: {api_key: AT1}
    connect: [*me]
    refused: {reply: '{"errors":[{"message":"Not Authenticated"}]}'}
    account: {id: "7", label: ana@example.com}
    api: https://api.monday.com
    api_headers: {Authorization: AT1}
