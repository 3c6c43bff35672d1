sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/rippling: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/rippling: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://rest.ripplingapis.com/companies/
    headers: {Authorization: Bearer AT1}
    reply: '{"results":[{"id":"c1","name":"Acme"}]}'
account: {label: Acme}
api: https://rest.ripplingapis.com
