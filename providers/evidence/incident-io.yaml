sources:
  vendor:
    https://github.com/incident-io/terraform-provider-incident: the API base, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/incident_io: the API base, how the key is sent, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/incidentio: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://api.incident.io/v1/identity
    headers: {Authorization: Bearer AT1}
    reply: '{"identity":{"name":"Reports"}}'
api: https://api.incident.io
