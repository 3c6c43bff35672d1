sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/fireflies: the API base, how the key is sent, the account request, its reply
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/fireflies: the API base, how the key is sent, the account request, its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: POST https://api.fireflies.ai/graphql
    headers: {Authorization: Bearer AT1}
    json: {query: "{ user { user_id email } }"}
    reply: '{"data":{"user":{"user_id":"u7","email":"ana@example.com"}}}'
account: {id: u7, label: ana@example.com}
api: https://api.fireflies.ai
