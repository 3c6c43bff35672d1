sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/incident_io: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/incidentio: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.incident.io/v2/incidents?page_size=1
    headers: {Authorization: Bearer AT1}
    reply: '{"incidents":[]}'
api: https://api.incident.io
