sources:
  vendor:
    https://github.com/launchdarkly/api-client-go: the API base, the account request, the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/launch_darkly: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/launchdarkly: the API base, how the key is sent, the account request

inputs: {host: app.eu.launchdarkly.com, api_key: AT1}
connect:
  - request: GET https://app.eu.launchdarkly.com/api/v2/projects?limit=1
    headers: {Authorization: AT1}
    reply: '{"items":[]}'
values: {host: app.eu.launchdarkly.com}
api: https://app.eu.launchdarkly.com/api/v2
api_headers: {Authorization: AT1}
