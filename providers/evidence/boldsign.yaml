sources:
  vendor:
    https://www.npmjs.com/package/boldsign: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/boldsign: the API base, how the key is sent, the account request, the regions, where to find a key
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/certified-connectors/BoldSign: the US and EU hosts

inputs: {host: api-eu.boldsign.com, api_key: AT1}
connect:
  - request: GET https://api-eu.boldsign.com/v1/plan/apiCreditsCount
    headers: {X-API-KEY: AT1}
    reply: '{"BalanceCredits":10}'
values: {host: api-eu.boldsign.com}
api: https://api-eu.boldsign.com
api_headers: {X-API-KEY: AT1}
