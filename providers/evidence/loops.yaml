sources:
  vendor:
    https://www.npmjs.com/package/loops: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/loops: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/loops: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://app.loops.so/api/v1/api-key
    headers: {Authorization: Bearer AT1}
    reply: '{"success":true,"teamName":"Acme"}'
account: {label: Acme}
api: https://app.loops.so/api/v1
