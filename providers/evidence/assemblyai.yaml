sources:
  vendor:
    https://www.npmjs.com/package/assemblyai: the API base, how the key is sent, the account request
    https://www.assemblyai.com/docs/deployment/available-cloud-regions: the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/assemblyai: the API base, how the key is sent, the account request, where to find a key

inputs: {host: api.eu.assemblyai.com, api_key: AT1}
connect:
  - request: GET https://api.eu.assemblyai.com/v2/transcript?limit=1
    headers: {Authorization: AT1}
    reply: '{"transcripts":[]}'
values: {host: api.eu.assemblyai.com}
api: https://api.eu.assemblyai.com
api_headers: {Authorization: AT1}
