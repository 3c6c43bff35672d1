sources:
  vendor:
    https://www.npmjs.com/package/pandadoc-node-client: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/pandadoc: the API base, how the key is sent, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.pandadoc.com/public/v1/members/current
    headers: {Authorization: API-Key AT1}
    reply: '{"membership_id":"m7","email":"ana@example.com"}'
account: {id: m7, label: ana@example.com}
api: https://api.pandadoc.com
api_headers: {Authorization: API-Key AT1}
