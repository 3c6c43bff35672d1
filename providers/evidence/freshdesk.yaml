sources:
  vendor:
    https://github.com/freshworks/fresh-samples/tree/HEAD/Python: the API base, Basic authentication and the tickets request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/freshdesk: the same, and where to find a key

inputs: {subdomain: acme, api_key: AT1}
connect:
  - request: GET https://acme.freshdesk.com/api/v2/tickets
    headers: {Authorization: Basic QVQxOlg=} # AT1:X
    reply: '[]'
account: {id: acme, label: acme}
values: {subdomain: acme}
api: https://acme.freshdesk.com
api_headers: {Authorization: Basic QVQxOlg=} # AT1:X
