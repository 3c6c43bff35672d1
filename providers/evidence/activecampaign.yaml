sources:
  others:
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/certified-connectors/ActiveCampaign: the API base and key header
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/activecampaign: the same, the account request and its reply
    https://glama.ai/mcp/servers/ohneben/ActiveCampaign-MCP/tools/get_user_loggedin: the account request

inputs: {account: acme, api_key: AT1}
connect:
  - request: GET https://acme.api-us1.com/api/3/users/me
    headers: {Api-Token: AT1}
    reply: '{"user":{"id":"1","email":"ana@example.com"}}'
account: {id: acme, label: ana@example.com}
values: {account: acme}
api: https://acme.api-us1.com/api/3
api_headers: {Api-Token: AT1}
