sources:
  vendor:
    https://www.npmjs.com/package/@algolia/client-search: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/algolia: the API base, how the key is sent, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/algolia: the API base, how the key is sent

inputs: {app_id: app1, api_key: AT1}
connect:
  - request: GET https://app1.algolia.net/1/indexes
    headers: {X-Algolia-Application-Id: app1, X-Algolia-API-Key: AT1}
    reply: '{"items":[],"nbPages":0}'
account: {label: app1}
values: {app_id: app1}
api: https://app1.algolia.net
api_headers: {X-Algolia-Application-Id: app1, X-Algolia-API-Key: AT1}
