sources:
  vendor:
    https://www.npmjs.com/package/chargebee: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/chargebee: the API base, how the key is sent, the account request
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {site: acme-test, api_key: AT1}
connect:
  - request: GET https://acme-test.chargebee.com/api/v2/customers?limit=1
    headers: {Authorization: Basic QVQxOg==} # AT1:
    reply: '{"list":[]}'
account: {label: acme-test.chargebee.com}
values: {site: acme-test}
api: https://acme-test.chargebee.com/api/v2
api_headers: {Authorization: Basic QVQxOg==} # AT1:
