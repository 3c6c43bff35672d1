sources:
  vendor:
    https://www.npmjs.com/package/@brightdata/mcp: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/bright_data: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/brightdata: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://api.brightdata.com/status
    headers: {Authorization: Bearer AT1}
    reply: '{"status":"active","customer":"hl_7"}'
account: {label: hl_7}
api: https://api.brightdata.com
