name: Workday
description: Read workers and other HR data from a tenant.
category: People
color: "#0875e1"
flow: client_credentials
setup:
  notes: >-
    Run Register API Client for Integrations with non-expiring refresh tokens, then
    Manage Refresh Tokens for Integrations for the user to act as.
inputs:
  site:
    label: API address
    type: url
    example: https://wd2-impl-services1.workday.com
    help: The token endpoint under View API Clients, up to /ccx.
  tenant:
    label: Tenant
    pattern: '[A-Za-z0-9_-]+'
  client_id: {label: Client id}
  client_secret: {label: Client secret}
  integration_token: {label: Refresh token, secret: true}
token:
  url: ${site}/ccx/oauth2/${tenant}/token
  params: {grant_type: refresh_token, refresh_token: "${integration_token}"}
lifetime: 30m
api:
  base_url: ${site}/ccx/api
