sources:
  vendor:
    https://www.npmjs.com/package/exa-js: the API base, how the key is sent
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/exa: the API base, how the key is sent
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/exa: the API base, how the key is sent
unsettled: A request that proves a key without being billed as a search.

inputs: {api_key: AT1}
api: https://api.exa.ai
api_headers: {x-api-key: AT1}
