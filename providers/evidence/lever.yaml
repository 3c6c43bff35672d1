sources:
  vendor:
    https://hire.sandbox.lever.co/developer/oauth: that OAuth is for partners
    https://github.com/lever/integrator-resources: the token request, refreshing, the consent parameters, the sandbox's API base
    https://github.com/lever/postings-api: the EU host
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/lever: the API base, how the key is sent, the account request, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs, the audience
    https://github.com/amp-labs/connectors/tree/HEAD/providers/lever: the API base, the account request
    https://github.com/amp-labs/connectors/tree/HEAD/test/lever: the scopes
    https://authpipe.dev/providers/lever: the scopes
    https://mcp.waymark.network/r/286dc5f2-b817-4683-af0b-82809aadc16c: how the key is sent, the account request, the consent URL
    https://github.com/w6w-io/w6w-apps/tree/HEAD/apps/lever: that the EU host serves this API too
unsettled: How an EU account signs in with OAuth; use a key.

inputs: {host: api.eu.lever.co, api_key: AT1}
connect:
  - request: GET https://api.eu.lever.co/v1/postings?limit=1
    headers: {Authorization: Basic QVQxOg==} # AT1:
    reply: '{"data":[],"hasNext":false}'
values: {host: api.eu.lever.co}
api: https://api.eu.lever.co/v1
api_headers: {Authorization: Basic QVQxOg==} # AT1:
methods:
  oauth:
    consent: https://auth.lever.co/authorize?prompt=consent&audience=https://api.lever.co/v1/&scope=offline_access+postings:read:admin+opportunities:read:admin
    no_pkce: true
    connect:
      - request: POST https://auth.lever.co/oauth/token
        json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, client_id: ID, client_secret: SECRET}
        reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600}'
      - request: GET https://api.lever.co/v1/postings?limit=1
        headers: {Authorization: Bearer AT1}
        reply: '{"data":[],"hasNext":false}'
    lifetime: 1h
    api: https://api.lever.co/v1
    refresh:
      request: POST https://auth.lever.co/oauth/token
      json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET}
      reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
