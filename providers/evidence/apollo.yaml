sources:
  vendor:
    https://docs.apollo.io/reference/authentication.md: the API base, how the key is sent, the account request, that OAuth is for partners
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/apollo: the API base, how the key is sent, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/apollo: the API base, how the key is sent
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: how the key is sent
unsettled: The field is_logged_in rests on the matching reports of several public clients.

inputs: {api_key: AT1}
connect:
  - request: GET https://api.apollo.io/api/v1/auth/health
    headers: {x-api-key: AT1}
    reply: '{"healthy":true,"is_logged_in":true}'
api: https://api.apollo.io/api/v1
api_headers: {x-api-key: AT1}
refused: {reply: '{"healthy":true,"is_logged_in":false}'}
