sources:
  vendor:
    https://www.npmjs.com/package/boldsign: the API base, how the key is sent, the account request
    https://developers.boldsign.com/authentication/OAuth-2.0/: creating an app
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/certified-connectors/BoldSign: the OAuth URLs, the scopes, in a connector that the vendor wrote
    https://github.com/boldsign/boldsign-mcp/blob/HEAD/src/utils/configuration.ts: the host for Canada
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/boldsign: the API base, how the key is sent, the account request, the regions, where to find a key
    https://github.com/kleinjm/boldsign-ruby: the regions

inputs: {host: api-eu.boldsign.com, api_key: AT1}
connect:
  - request: GET https://api-eu.boldsign.com/v1/plan/apiCreditsCount
    headers: {X-API-KEY: AT1}
    reply: '{"BalanceCredits":10}'
values: {host: api-eu.boldsign.com}
api: https://api-eu.boldsign.com
api_headers: {X-API-KEY: AT1}
methods:
  oauth:
    consent: https://account.boldsign.com/connect/authorize?scope=openid+offline_access+BoldSign.Documents.All
    connect:
      - request: POST https://account.boldsign.com/connect/token
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600}'
    lifetime: 1h
    api: https://api.boldsign.com
    refresh:
      request: POST https://account.boldsign.com/connect/token
      form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
      reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
