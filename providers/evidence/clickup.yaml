sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/clickup: the OAuth URLs, both token headers, the account request and its reply
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: the OAuth URLs, and that PKCE is off
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/clickup.ts: both token headers, the account request and its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs and the host

consent: https://app.clickup.com/api
no_pkce: true
connect:
  - request: POST https://api.clickup.com/api/v2/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1"}'
  - request: GET https://api.clickup.com/api/v2/user
    headers: {Authorization: Bearer AT1}
    reply: '{"user":{"id":7,"username":"Ana","email":"ana@example.com"}}'
account: {id: "7", label: ana@example.com}
api: https://api.clickup.com/api
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.clickup.com/api/v2/user
        headers: {Authorization: AT1}
        reply: '{"user":{"id":7,"email":"ana@example.com"}}'
    account: {id: "7", label: ana@example.com}
    api: https://api.clickup.com/api
    api_headers: {Authorization: AT1}
