sources:
  vendor:
    https://www.npmjs.com/package/deepl-node: the API base, how the key is sent, the account request, the free plan's host
    https://developers.deepl.com/docs/getting-started/regional-endpoints: the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/deepl: the API base, how the key is sent, the account request, where to find a key

inputs: {host: api-free.deepl.com, api_key: AT1}
connect:
  - request: GET https://api-free.deepl.com/v2/usage
    headers: {Authorization: DeepL-Auth-Key AT1}
    reply: '{"character_count":1,"character_limit":500000}'
values: {host: api-free.deepl.com}
api: https://api-free.deepl.com
api_headers: {Authorization: DeepL-Auth-Key AT1}
