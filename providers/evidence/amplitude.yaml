sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/amplitude: the API base, how the key is sent, the account request, the regions, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/amplitude: the API base, how the key is sent, the account request, the regions
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent
notes: For the analytics APIs. Sending events uses other hosts.

inputs: {host: analytics.eu.amplitude.com, project_key: pk, api_key: AT1}
connect:
  - request: GET https://analytics.eu.amplitude.com/api/2/events/list
    headers: {Authorization: Basic cGs6QVQx} # pk:AT1
    reply: '{"data":[]}'
values: {host: analytics.eu.amplitude.com, project_key: pk}
api: https://analytics.eu.amplitude.com
api_headers: {Authorization: Basic cGs6QVQx} # pk:AT1
