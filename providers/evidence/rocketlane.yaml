sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/rocketlane: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/rocketlane: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.rocketlane.com/api/1.0/users?pageSize=1
    headers: {api-key: AT1}
    reply: '{"data":[],"pagination":{"totalRecordCount":0}}'
api: https://api.rocketlane.com/api
api_headers: {api-key: AT1}
