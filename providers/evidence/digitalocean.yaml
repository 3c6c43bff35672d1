sources:
  vendor:
    https://github.com/digitalocean/openapi: the API base, how the key is sent, the account request, its reply, the scopes
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/digital_ocean: the API base, how the key is sent, the account request, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.digitalocean.com/v2/account
    headers: {Authorization: Bearer AT1}
    reply: '{"account":{"uuid":"u7","email":"ana@example.com"}}'
account: {id: u7, label: ana@example.com}
api: https://api.digitalocean.com
