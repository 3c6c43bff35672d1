sources:
  vendor:
    https://github.com/webflow/js-webflow-api/tree/HEAD/src: the OAuth requests, the scopes, the API base and both account requests
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/webflow.ts: that a site token lists its one site
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/webflow: the account's fields

consent: https://webflow.com/oauth/authorize?scope=authorized_user:read+sites:read+cms:read
no_pkce: true
connect:
  - request: POST https://api.webflow.com/oauth/access_token
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","token_type":"bearer"}'
  - request: GET https://api.webflow.com/v2/token/authorized_by
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"545b","email":"ana@example.com"}'
account: {id: 545b, label: ana@example.com}
api: https://api.webflow.com/v2
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.webflow.com/v2/sites
        headers: {Authorization: Bearer AT1}
        reply: '{"sites":[{"id":"42e","displayName":"Acme"}]}'
    account: {id: 42e, label: Acme}
    api: https://api.webflow.com/v2
