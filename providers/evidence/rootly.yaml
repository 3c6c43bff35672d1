sources:
  vendor:
    https://github.com/rootlyhq/rootly-go: the API base, the account request, where to find a key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/rootly: the API base, how the key is sent, the account request, its reply
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/rootly: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://api.rootly.com/v1/users/me
    headers: {Authorization: Bearer AT1, Accept: application/vnd.api+json}
    reply: '{"data":{"id":"7","type":"users","attributes":{"email":"ana@example.com"}}}'
account: {id: "7", label: ana@example.com}
api: https://api.rootly.com
