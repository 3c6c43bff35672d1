sources:
  vendor:
    https://www.npmjs.com/package/@paddle/paddle-node-sdk: the API base, how the key is sent, the account request, the sandbox
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/paddle: the API base, how the key is sent, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {host: sandbox-api.paddle.com, api_key: AT1}
connect:
  - request: GET https://sandbox-api.paddle.com/event-types
    headers: {Authorization: Bearer AT1}
    reply: '{"data":[]}'
values: {host: sandbox-api.paddle.com}
api: https://sandbox-api.paddle.com
