sources:
  vendor:
    https://www.npmjs.com/package/replicate: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/replicate: the API base, how the key is sent, the account request, its reply, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.replicate.com/v1/account
    headers: {Authorization: Bearer AT1}
    reply: '{"type":"user","username":"ana","name":"Ana"}'
account: {id: ana, label: ana}
api: https://api.replicate.com/v1
