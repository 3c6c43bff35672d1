name: Databricks
description: Run SQL and jobs, and manage a workspace.
category: Data and analytics
color: "#ff3621"
logo: databricks
flow: api_key
label: Personal access token
inputs:
  host:
    label: Workspace host
    pattern: '[a-z0-9][a-z0-9.-]*\.((cloud|gcp)\.databricks\.com|cloud\.databricks\.us|azuredatabricks\.net|databricks\.azure\.(us|cn))'
    example: dbc-a1b2c3d4-e5f6.cloud.databricks.com
  api_key:
    label: Token
    help: In your user settings, under Developer, Access tokens.
account: {url: "https://${host}/api/2.0/preview/scim/v2/Me", id: id, label: userName}
api:
  base_url: https://${host}

methods:
  service_principal:
    label: Service principal
    flow: client_credentials
    setup:
      notes: Generate an OAuth secret for a service principal that is in the workspace.
    scopes: [all-apis]
    scope_labels: {all-apis: Do all that the service principal may}
    inputs:
      api_key: null
      client_id: {label: Client id}
      client_secret: {label: OAuth secret}
    token:
      url: https://${host}/oidc/v1/token
      client_auth: basic
