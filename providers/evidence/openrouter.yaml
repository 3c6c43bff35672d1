sources:
  vendor:
    https://www.npmjs.com/package/@openrouter/sdk: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/openrouter: the API base, how the key is sent, the account request, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://openrouter.ai/api/v1/key
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"creator_user_id":null}}'
api: https://openrouter.ai/api/v1
