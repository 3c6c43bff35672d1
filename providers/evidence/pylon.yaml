sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/pylon: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent
unsettled: Only one source gives the account request.

inputs: {api_key: AT1}
connect:
  - request: GET https://api.usepylon.com/me
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"id":"o1","name":"Acme"}}'
account: {label: Acme}
api: https://api.usepylon.com
