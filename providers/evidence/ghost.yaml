sources:
  vendor:
    https://www.npmjs.com/package/@tryghost/content-api: the API base, how the key is sent, the account request
    https://www.npmjs.com/package/@tryghost/admin-api: how Admin API tokens are signed
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/ghost: how the key is sent, its reply, where to find a key
notes: >-
  The Content API only. An Admin API key must be split and hex-decoded to sign with,
  which a manifest cannot say.

inputs: {site: "https://acme.ghost.io", api_key: AT1}
connect:
  - request: GET https://acme.ghost.io/ghost/api/content/settings/?key=AT1
    reply: '{"settings":{"title":"Acme news"}}'
account: {label: Acme news}
values: {site: "https://acme.ghost.io"}
api: https://acme.ghost.io/ghost/api/content
api_headers: {}
api_params: {key: AT1}
