sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/freshservice: the API base, how the key is sent, the account request, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {subdomain: acme, api_key: AT1}
connect:
  - request: GET https://acme.freshservice.com/api/v2/tickets?per_page=1
    headers: {Authorization: Basic QVQxOlg=} # AT1:X
    reply: '{"tickets":[]}'
account: {label: acme.freshservice.com}
values: {subdomain: acme}
api: https://acme.freshservice.com
api_headers: {Authorization: Basic QVQxOlg=} # AT1:X
