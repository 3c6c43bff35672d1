sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/crunchbase: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/crunchbase: the API base, how the key is sent, the account request
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://api.crunchbase.com/v4/data/autocompletes?query=crunchbase&limit=1
    headers: {X-cb-user-key: AT1}
    reply: '{"count":1,"entities":[]}'
api: https://api.crunchbase.com/v4
api_headers: {X-cb-user-key: AT1}
