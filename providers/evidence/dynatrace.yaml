sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/dynatrace: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/dynatrace: the API base, how the key is sent, the account request
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/certified-connectors/Dynatrace: the account request
notes: For the environment API. The platform API on apps.dynatrace.com takes other tokens.

inputs: {site: "https://abc12345.live.dynatrace.com", api_key: AT1}
connect:
  - request: GET https://abc12345.live.dynatrace.com/api/v2/problems?pageSize=1
    headers: {Authorization: Api-Token AT1}
    reply: '{"totalCount":0,"problems":[]}'
values: {site: "https://abc12345.live.dynatrace.com"}
api: https://abc12345.live.dynatrace.com
api_headers: {Authorization: Api-Token AT1}
