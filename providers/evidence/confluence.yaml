sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/confluence: the API base, the OAuth URLs, client authentication, the scopes, how the key is sent, the account request, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/auth/connectors: the OAuth URLs
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/oauth: the scopes
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/app/api/tools/confluence: the API base, the account request
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
unsettled: Whether a site that is open to visitors refuses a wrong API token.

consent: https://auth.atlassian.com/authorize?audience=api.atlassian.com&prompt=consent&scope=offline_access+read:space:confluence+read:page:confluence+search:confluence
connect:
  - request: POST https://auth.atlassian.com/oauth/token
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, code_verifier: VERIFIER, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600}'
  - request: GET https://api.atlassian.com/oauth/token/accessible-resources
    headers: {Authorization: Bearer AT1}
    reply: '[{"id":"c1","name":"acme","url":"https://acme.atlassian.net"}]'
account: {id: c1, label: "https://acme.atlassian.net"}
values: {cloud_id: c1}
lifetime: 1h
api: https://api.atlassian.com/ex/confluence/c1/wiki
refresh:
  request: POST https://auth.atlassian.com/oauth/token
  json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET}
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
dead: {status: 403, reply: '{"error":"unauthorized_client","error_description":"refresh_token is invalid"}'}
methods:
  token:
    inputs: {subdomain: acme, email: ana@example.com, api_key: AT1}
    connect:
      - request: GET https://acme.atlassian.net/wiki/api/v2/spaces?limit=1
        headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tOkFUMQ==} # ana@example.com:AT1
        reply: '{"results":[]}'
    account: {label: ana@example.com}
    values: {subdomain: acme, email: ana@example.com}
    api: https://acme.atlassian.net/wiki
    api_headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tOkFUMQ==} # ana@example.com:AT1
