sources:
  vendor:
    https://github.com/hunter-io/hunter-mcp/blob/HEAD/hunter_mcp/client.py: the API base
  others:
    https://github.com/amp-labs/connectors/tree/HEAD/providers/hunter: the account request
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the key parameter
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/hunter: the key parameter
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/hunter: the account request, and where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.hunter.io/v2/account?api_key=AT1
    reply: '{"data":{"email":"ana@example.com"}}'
api: https://api.hunter.io/v2
api_headers: {}
api_params: {api_key: AT1}
