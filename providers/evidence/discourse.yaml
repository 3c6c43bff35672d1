sources:
  vendor:
    https://github.com/discourse/discourse_api_docs/blob/HEAD/openapi.json: how the key is sent, the account request
    https://github.com/discourse/discourse_api: how the key is sent
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/discourse: how the key is sent, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: how the key is sent

inputs: {site: "https://forum.example.com", username: system, api_key: AT1}
connect:
  - request: GET https://forum.example.com/notifications.json
    headers: {Api-Key: AT1, Api-Username: system}
    reply: '{"notifications":[]}'
account: {label: system}
values: {site: "https://forum.example.com", username: system}
api: https://forum.example.com
api_headers: {Api-Key: AT1, Api-Username: system}
