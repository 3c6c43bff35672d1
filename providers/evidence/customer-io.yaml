sources:
  vendor:
    https://www.npmjs.com/package/customerio-node: the API base, how the key is sent, the regions
    https://github.com/customerio/customerio-ios/blob/9b3e4a79110b77db925d90af4afcb5463330ecb8/Sources/Common/Service/CIOApiEndpoint.swift: the Track API's account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/customerio: the Track API's account request, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {host: api-eu.customer.io, api_key: AT1}
values: {host: api-eu.customer.io}
api: https://api-eu.customer.io
methods:
  track:
    inputs: {host: track.customer.io, site_id: site1, api_key: AT1}
    connect:
      - request: GET https://track.customer.io/api/v1/accounts/region
        headers: {Authorization: Basic c2l0ZTE6QVQx} # site1:AT1
        reply: '{"url":"https://track.customer.io","region":"us","environment_id":3}'
    values: {host: track.customer.io, site_id: site1}
    api: https://track.customer.io
    api_headers: {Authorization: Basic c2l0ZTE6QVQx} # site1:AT1
