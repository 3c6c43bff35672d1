sources:
  vendor:
    https://github.com/getsentry/sentry-mcp/tree/HEAD/packages/mcp-cloudflare/src/server/oauth: the OAuth requests and their reply
    https://github.com/getsentry/sentry-mcp/tree/HEAD/packages/mcp-core/src: the scopes, and the account request at sentry.io and self-hosted
    https://github.com/getsentry/sentry-api-schema/blob/HEAD/openapi-derefed.json: the regions and the token header
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/sentry: the OAuth URLs and the scopes

consent: https://sentry.io/oauth/authorize/?scope=org:read+project:read+event:read
no_pkce: true
connect:
  - request: POST https://sentry.io/oauth/token/
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","token_type":"bearer","expires_in":2592000,"scope":"event:read org:read project:read","user":{"id":"7","name":"Ana"}}'
  - &me
    request: GET https://sentry.io/api/0/auth/
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"7","name":"Ana","email":"ana@example.com"}'
account: {id: "7", label: ana@example.com}
lifetime: 720h
api: https://sentry.io/api/0
refresh:
  request: POST https://sentry.io/oauth/token/
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":2592000}'
methods:
  token:
    inputs: {api_key: AT1}
    connect: [*me]
    account: {id: "7", label: ana@example.com}
    api: https://sentry.io/api/0
  self_hosted:
    inputs: {site: "https://sentry.acme.example", api_key: AT1}
    connect:
      - request: GET https://sentry.acme.example/api/0/auth/
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"7","email":"ana@example.com"}'
    account: {id: "7", label: ana@example.com}
    values: {site: "https://sentry.acme.example"}
    api: https://sentry.acme.example/api/0
