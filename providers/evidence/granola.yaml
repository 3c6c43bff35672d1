sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/granola: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/granola: the API base, how the key is sent, the account request
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://public-api.granola.ai/v1/folders?page_size=1
    headers: {Authorization: Bearer AT1}
    reply: '{"folders":[]}'
api: https://public-api.granola.ai
