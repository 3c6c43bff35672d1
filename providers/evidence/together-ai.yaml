sources:
  vendor:
    https://www.npmjs.com/package/together-ai: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/together_ai: the API base, how the key is sent, the account request, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.together.ai/v1/models
    headers: {Authorization: Bearer AT1}
    reply: '[]'
api: https://api.together.ai/v1
