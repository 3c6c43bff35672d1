sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/affinity: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/affinity: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.affinity.co/v2/auth/whoami
    headers: {Authorization: Bearer AT1}
    reply: '{"tenant":{"id":1,"name":"Acme"},"user":{"id":7,"emailAddress":"ana@example.com"}}'
account: {id: "7", label: ana@example.com}
api: https://api.affinity.co
