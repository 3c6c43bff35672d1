sources:
  vendor:
    https://github.com/cloudflare/cloudflare-go: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/cloudflare_dns: the API base, how the key is sent, the account request, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/cloudflare: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://api.cloudflare.com/client/v4/user/tokens/verify
    headers: {Authorization: Bearer AT1}
    reply: '{"success":true,"errors":[],"result":{"id":"t1","status":"active"}}'
api: https://api.cloudflare.com/client/v4
methods:
  account:
    inputs: {cloudflare_account: 023e105f4ecef8ad9ca31a8372d0c353, api_key: AT1}
    connect:
      - request: GET https://api.cloudflare.com/client/v4/accounts/023e105f4ecef8ad9ca31a8372d0c353/tokens/verify
        headers: {Authorization: Bearer AT1}
        reply: '{"success":true,"errors":[],"result":{"id":"t1","status":"active"}}'
    values: {cloudflare_account: 023e105f4ecef8ad9ca31a8372d0c353}
    api: https://api.cloudflare.com/client/v4
