sources:
  vendor:
    https://developers.ashbyhq.com/reference/authentication: the API base, Basic authentication, permissions, and the 403 for a bad key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/ashby: the request that proves a key, and its success field
    https://capabilities.apis.io/capabilities/ashby-hq/api-keys-api-keys/: the same request
notes: A bad key and a missing permission both get a 403, so a key that is later deactivated shows only as failing calls.

inputs: {api_key: AT1}
connect:
  - request: POST https://api.ashbyhq.com/apiKey.info
    headers: {Authorization: Basic QVQxOg==, Content-Type: application/json} # AT1:
    reply: '{"success":true,"results":{"title":"Workflows"}}'
refused: {status: 403}
api: https://api.ashbyhq.com
api_headers: {Authorization: Basic QVQxOg==} # AT1:
