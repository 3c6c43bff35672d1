name: HubSpot
description: Work with contacts, companies and deals.
category: Sales and support
color: "#c8441f"
logo: hubspot
setup:
  url: https://developers.hubspot.com/
  notes: >-
    Create an app with OAuth and the redirect URI. Make its required scopes the
    default ones here, and the optional ones conditionally required.
scopes: [oauth, crm.objects.contacts.read]
optional_scopes: [crm.objects.contacts.write, crm.objects.companies.read, crm.objects.deals.read]
scope_labels:
  oauth: Know which account is connected
  crm.objects.contacts.read: Read contacts
  crm.objects.contacts.write: Create and edit contacts
  crm.objects.companies.read: Read companies
  crm.objects.deals.read: Read deals

authorize:
  url: https://app.hubspot.com/oauth/authorize
token:
  url: https://api.hubapi.com/oauth/2026-03/token
  response: {scope: scopes}
refresh:
  dead_errors: [BAD_REFRESH_TOKEN]
account:
  url: https://api.hubapi.com/oauth/2026-03/token/introspect
  method: POST
  client_auth: body
  params:
    token: ${access_token}
    token_type_hint: access_token
  id: hub_id
  label: hub_domain
revoke:
  url: https://api.hubapi.com/oauth/2026-03/token/revoke
  params: {token_type_hint: refresh_token}
  # Connections to one portal can share a refresh token.
  ends: account
api:
  base_url: https://api.hubapi.com

methods:
  token:
    label: Private app's token
    flow: api_key
    inputs:
      api_key: {label: Access token, help: On the private app's Auth tab.}
    account:
      url: https://api.hubapi.com/account-info/v3/details
      method: GET
      client_auth: bearer
      params: null
      id: portalId
      label: null
