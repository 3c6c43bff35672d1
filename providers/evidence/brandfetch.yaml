sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/brandfetch: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/brandfetch: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.brandfetch.io/v2/brands/brandfetch.com
    headers: {Authorization: Bearer AT1}
    reply: '{"name":"Brandfetch","domain":"brandfetch.com"}'
api: https://api.brandfetch.io
