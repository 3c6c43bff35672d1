name: Zendesk
description: Work with tickets and users.
category: Sales and support
color: "#03363d"
logo: zendesk
setup:
  url: https://developer.zendesk.com/documentation/authentication/
  notes: >-
    In Admin Center, add a confidential OAuth client with the redirect URI; its
    identifier is the client id. It serves that one Zendesk account unless Zendesk
    makes it global.
scopes: [read]
optional_scopes: [write]
scope_labels:
  read: Read tickets, users and settings
  write: Create and edit them
inputs:
  subdomain:
    label: Subdomain, before .zendesk.com
    pattern: '[a-z0-9][a-z0-9-]*'
    example: acme

authorize:
  url: https://${subdomain}.zendesk.com/oauth/authorizations/new
token:
  url: https://${subdomain}.zendesk.com/oauth/tokens
  # Older clients get a refresh token only if they ask for an expiry.
  params:
    scope: ${scope}
    expires_in: 1800
refresh:
  params: {expires_in: 1800}
account:
  url: https://${subdomain}.zendesk.com/api/v2/users/me.json
  id: user.id
  label: user.email
revoke:
  url: https://${subdomain}.zendesk.com/api/v2/oauth/tokens/current.json
  method: DELETE
  client_auth: bearer
  params: {token: null}
api:
  base_url: https://${subdomain}.zendesk.com

methods:
  token:
    label: API token
    flow: api_key
    inputs:
      email: {label: Agent's email}
      api_key: {label: API token, help: "In Admin Center, under Apps and integrations, APIs."}
    api:
      basic: {user: "${email}/token", password: "${access_token}"}
