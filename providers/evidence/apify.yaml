sources:
  vendor:
    https://www.npmjs.com/package/apify-client: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/apify: the API base, how the key is sent, the account request, its reply, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.apify.com/v2/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"id":"u7","username":"ana"}}'
account: {id: u7, label: ana}
api: https://api.apify.com
