name: ServiceNow
description: Work with incidents, requests and other tables.
category: IT and security
color: "#032d42"
flow: api_key
label: User and password
inputs:
  instance: {label: "Instance, before .service-now.com", pattern: '[a-z0-9][a-z0-9-]*', example: acme}
  user: {label: User name}
  api_key: {label: Password, help: An integration user's. It must be allowed to read the sys_user table.}

account:
  url: https://${instance}.service-now.com/api/now/table/sys_user
  params: {sysparm_limit: 1}
  id: ${user} at ${instance}
api:
  base_url: https://${instance}.service-now.com
  basic: {user: "${user}", password: "${access_token}"}

methods:
  client_credentials:
    label: Client credentials
    flow: client_credentials
    inputs:
      client_id: {label: Client id, help: "In the Application Registry. The entry needs an application user."}
      client_secret: {label: Client secret}
    token:
      url: https://${instance}.service-now.com/oauth_token.do
    account:
      url: null
      params: null
      id: ${client_id} at ${instance}
    api: {basic: null}
  oauth:
    label: OAuth
    flow: authorization_code
    setup:
      url: https://developer.servicenow.com/
      notes: In the instance's Application Registry, add an endpoint for external clients with the redirect URI. It serves that one instance.
    authorize:
      url: https://${instance}.service-now.com/oauth_auth.do
      pkce: false
    token:
      url: https://${instance}.service-now.com/oauth_token.do
    account:
      url: null
      params: null
      id: null
      label: ${instance}
    api: {basic: null}
