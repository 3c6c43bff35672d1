sources:
  vendor:
    https://www.npmjs.com/package/@mendable/firecrawl-js: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/firecrawl: the API base, how the key is sent, the account request, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.firecrawl.dev/v2/team/credit-usage
    headers: {Authorization: Bearer AT1}
    reply: '{"success":true,"data":{"remainingCredits":500}}'
api: https://api.firecrawl.dev
