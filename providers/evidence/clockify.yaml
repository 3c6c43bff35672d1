sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/clockify: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/Clockify: the API base, how the key is sent
unsettled: The hosts of workspaces that are kept in a data region.

inputs: {api_key: AT1}
connect:
  - request: GET https://api.clockify.me/api/v1/user
    headers: {X-Api-Key: AT1}
    reply: '{"id":"u7","email":"ana@example.com"}'
account: {id: u7, label: ana@example.com}
api: https://api.clockify.me/api/v1
api_headers: {X-Api-Key: AT1}
