sources:
  vendor:
    https://www.npmjs.com/package/@mistralai/mistralai: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/mistral_ai: the API base, how the key is sent, the account request, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.mistral.ai/v1/models
    headers: {Authorization: Bearer AT1}
    reply: '{"object":"list","data":[]}'
api: https://api.mistral.ai
