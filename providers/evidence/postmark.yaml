sources:
  vendor:
    https://www.npmjs.com/package/postmark: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/postmark: the API base, how the key is sent, the account request, its reply, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.postmarkapp.com/server
    headers: {X-Postmark-Server-Token: AT1, Accept: application/json}
    reply: '{"ID":7,"Name":"Production"}'
account: {id: "7", label: Production}
api: https://api.postmarkapp.com
api_headers: {X-Postmark-Server-Token: AT1, Accept: application/json}
