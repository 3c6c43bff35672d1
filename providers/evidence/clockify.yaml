sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/clockify: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/Clockify: the API base, how the key is sent
    https://fivetran.com/docs/connectors/applications/clockify/setup-guide: the regions
    https://glama.ai/mcp/servers/@KeithHanson/clockify-mcp/blob/a3636a728afab9f4417afdac886cdfd9210fbd27/docs/00_INDEX.md: the regions and their API bases

inputs: {host: euc1.clockify.me, api_key: AT1}
connect:
  - request: GET https://euc1.clockify.me/api/v1/user
    headers: {X-Api-Key: AT1}
    reply: '{"id":"u7","email":"ana@example.com"}'
account: {id: u7, label: ana@example.com}
values: {host: euc1.clockify.me}
api: https://euc1.clockify.me/api/v1
api_headers: {X-Api-Key: AT1}
