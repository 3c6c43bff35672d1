name: BambooHR
description: Read employees and company data.
category: People
color: "#599d15"
flow: api_key
label: API key
inputs:
  subdomain:
    label: Subdomain, before .bamboohr.com
    pattern: '[a-z0-9][a-z0-9-]*'
    example: acme
  api_key:
    label: API key
    help: In your user menu, under API Keys.
account:
  url: https://${subdomain}.bamboohr.com/api/v1/company_information
  label: displayName
api:
  base_url: https://${subdomain}.bamboohr.com
  basic: {user: "${access_token}", password: x}

methods:
  oauth:
    label: Sign in
    flow: authorization_code
    setup:
      url: https://documentation.bamboohr.com/docs/getting-started
      notes: >-
        In BambooHR's developer portal, create an application with the redirect URI and
        the same scopes.
    scopes: [offline_access, "company:info", employee]
    optional_scopes: [field]
    scope_labels:
      offline_access: Stay connected
      company:info: See the company's details
      employee: Read employees
      field: See which fields there are
    inputs: {api_key: null}
    authorize:
      url: https://${subdomain}.bamboohr.com/authorize.php
      params: {request: authorize}
      pkce: false
    token:
      url: https://${subdomain}.bamboohr.com/token.php?request=token
    api: {basic: null}
