sources:
  vendor:
    https://github.com/databricks/databricks-sdk-go: the account request, the token request, client authentication, the scopes, the hosts of workspaces
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/databricks: the API base, how the key is sent, the account request, its reply
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/databricks: the API base, how the key is sent

inputs: {host: adb-1.2.databricks.azure.us, api_key: AT1}
connect:
  - request: GET https://adb-1.2.databricks.azure.us/api/2.0/preview/scim/v2/Me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"7","userName":"ana@example.com"}'
account: {id: "7", label: ana@example.com}
values: {host: adb-1.2.databricks.azure.us}
api: https://adb-1.2.databricks.azure.us
methods:
  service_principal:
    inputs: {host: adb-1.2.azuredatabricks.net, client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://adb-1.2.azuredatabricks.net/oidc/v1/token
        basic: true
        form: grant_type=client_credentials&scope=all-apis
        reply: '{"access_token":"AT1","expires_in":3600,"scope":"all-apis"}'
      - request: GET https://adb-1.2.azuredatabricks.net/api/2.0/preview/scim/v2/Me
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"8","userName":"4c1f"}'
    account: {id: "8", label: 4c1f}
    values: {host: adb-1.2.azuredatabricks.net, client_id: ID}
    lifetime: 1h
    api: https://adb-1.2.azuredatabricks.net
