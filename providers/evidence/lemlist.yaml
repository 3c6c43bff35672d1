sources:
  vendor:
    https://developer.lemlist.com/api-reference/endpoints/team/get-team: the account request and its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/lemlist: the key as the Basic password, and where to find it
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/lemlist: the key as the Basic password

inputs: {api_key: AT1}
connect:
  - request: GET https://api.lemlist.com/api/team
    headers: {Authorization: Basic OkFUMQ==} # :AT1
    reply: '{"_id":"tea_1","name":"Acme"}'
account: {id: tea_1, label: Acme}
api: https://api.lemlist.com/api
api_headers: {Authorization: Basic OkFUMQ==} # :AT1
