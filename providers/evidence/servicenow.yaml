sources:
  vendor:
    https://github.com/ServiceNow/ServiceNowDocs/blob/HEAD/markdown/platform-security/authentication/c_OAuthAuthorizationCodeFlow.md: the authorize and token URLs
    https://github.com/ServiceNow/PySNC/tree/HEAD/pysnc: the host, the Table API, the token URL and client credentials
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the authorize and token URLs
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/custom-connectors/ServiceNow: the Table API
    https://github.com/amp-labs/connectors/tree/HEAD/providers/servicenow: the sys_user table and its limit parameter
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/servicenow: Basic authentication

inputs: {instance: acme, user: ana, api_key: AT1}
connect:
  - request: GET https://acme.service-now.com/api/now/table/sys_user?sysparm_limit=1
    headers: {Authorization: Basic YW5hOkFUMQ==} # ana:AT1
    reply: '{"result":[]}'
account: {id: ana at acme, label: ana at acme}
values: {instance: acme, user: ana}
api: https://acme.service-now.com
api_headers: {Authorization: Basic YW5hOkFUMQ==} # ana:AT1
methods:
  client_credentials:
    inputs: {instance: acme, client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://acme.service-now.com/oauth_token.do
        form: grant_type=client_credentials&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","token_type":"Bearer","expires_in":1799}'
    account: {id: ID at acme, label: ID at acme}
    values: {instance: acme, client_id: ID}
    lifetime: 1799s
    api: https://acme.service-now.com
  oauth:
    inputs: {instance: acme}
    consent: https://acme.service-now.com/oauth_auth.do
    no_pkce: true
    connect:
      - request: POST https://acme.service-now.com/oauth_token.do
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","refresh_token":"RT1","token_type":"Bearer","expires_in":1799}'
    account: {label: acme}
    values: {instance: acme}
    lifetime: 1799s
    api: https://acme.service-now.com
    refresh:
      request: POST https://acme.service-now.com/oauth_token.do
      form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
      reply: '{"access_token":"AT2","refresh_token":"RT1","expires_in":1799}'
