sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/ahrefs: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/ahrefs: the API base, how the key is sent
    https://github.com/api-evangelist/ahrefs/blob/HEAD/openapi/ahrefs-subscription-info-openapi.json: the account request, that it is free

inputs: {api_key: AT1}
connect:
  - request: GET https://api.ahrefs.com/v3/subscription-info/limits-and-usage
    headers: {Authorization: Bearer AT1}
    reply: '{"limits_and_usage":{"subscription":"Enterprise"}}'
api: https://api.ahrefs.com/v3
