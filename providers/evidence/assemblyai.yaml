sources:
  vendor:
    https://www.npmjs.com/package/assemblyai: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/assemblyai: the API base, how the key is sent, the account request, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.assemblyai.com/v2/transcript?limit=1
    headers: {Authorization: AT1}
    reply: '{"transcripts":[]}'
api: https://api.assemblyai.com
api_headers: {Authorization: AT1}
