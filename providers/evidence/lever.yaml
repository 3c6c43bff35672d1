sources:
  vendor:
    https://hire.sandbox.lever.co/developer/oauth: that OAuth is for partners
    https://github.com/lever/integrator-resources: the sandbox's API base
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/lever: the API base, how the key is sent, the account request, where to find a key
    https://github.com/amp-labs/connectors/tree/HEAD/providers/lever: the API base, the account request
    https://mcp.waymark.network/r/286dc5f2-b817-4683-af0b-82809aadc16c: how the key is sent, the account request

inputs: {host: api.lever.co, api_key: AT1}
connect:
  - request: GET https://api.lever.co/v1/postings?limit=1
    headers: {Authorization: Basic QVQxOg==} # AT1:
    reply: '{"data":[],"hasNext":false}'
values: {host: api.lever.co}
api: https://api.lever.co/v1
api_headers: {Authorization: Basic QVQxOg==} # AT1:
