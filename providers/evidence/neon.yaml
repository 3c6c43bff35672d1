sources:
  vendor:
    https://www.npmjs.com/package/@neondatabase/api-client: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/neon: the API base, how the key is sent, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://console.neon.tech/api/v2/auth
    headers: {Authorization: Bearer AT1}
    reply: '{"account_id":"a7","auth_method":"api_key_user"}'
account: {id: a7, label: a7}
api: https://console.neon.tech/api/v2
