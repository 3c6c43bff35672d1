sources:
  vendor:
    https://developer.brex.com/guides/partner_authentication.md: the API base, that OAuth is for partners only
    https://developer.brex.com/guides/roles_permissions_scopes: the scopes
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/brex: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/brex: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.brex.com/v2/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"cuuser_7","email":"ana@example.com"}'
account: {id: cuuser_7, label: ana@example.com}
api: https://api.brex.com
