sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/trello: the API base, the account request, and where to find the key and token
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/trello.ts: the key and token parameters, the account request and its reply

inputs: {app_key: K1, api_key: AT1}
connect:
  - request: GET https://api.trello.com/1/members/me?key=K1&token=AT1
    reply: '{"id":"5a","username":"ana","fullName":"Ana"}'
account: {id: 5a, label: ana}
values: {app_key: K1}
api: https://api.trello.com/1
api_headers: {}
api_params: {key: K1, token: AT1}
