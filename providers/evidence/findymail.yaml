sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/findymail: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/findymail: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://app.findymail.com/api/credits
    headers: {Authorization: Bearer AT1}
    reply: '{"credits":150}'
api: https://app.findymail.com
