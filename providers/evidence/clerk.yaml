sources:
  vendor:
    https://github.com/clerk/openapi-specs: the API base, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/clerk: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/clerk: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.clerk.com/v1/users?limit=1
    headers: {Authorization: Bearer AT1}
    reply: '[]'
api: https://api.clerk.com/v1
