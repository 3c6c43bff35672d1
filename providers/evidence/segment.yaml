sources:
  vendor:
    https://www.npmjs.com/package/@segment/public-api-sdk-typescript: the API base, how the key is sent, the account request, its reply, the regions
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {host: api.segmentapis.com, api_key: AT1}
connect:
  - request: GET https://api.segmentapis.com/
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"workspace":{"id":"w1","slug":"acme","name":"Acme"}}}'
account: {id: w1, label: Acme}
values: {host: api.segmentapis.com}
api: https://api.segmentapis.com
