sources:
  vendor:
    https://github.com/jotform/jotform-api-python/blob/HEAD/jotform.py: the regions, key header and account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/jotform: the account's fields
unsettled: The host for HIPAA accounts, which only one source gives.

inputs: {api_key: AT1}
connect:
  - request: GET https://api.jotform.com/user
    headers: {Apikey: AT1}
    reply: '{"responseCode":200,"content":{"username":"ana","email":"ana@example.com"}}'
account: {id: ana, label: ana@example.com}
values: {host: api.jotform.com}
api: https://api.jotform.com
api_headers: {Apikey: AT1}
