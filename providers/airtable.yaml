name: Airtable
description: Read and write the bases that you share.
category: Productivity
color: "#1b61c9"
logo: airtable
setup:
  url: https://airtable.com/create/oauth
  notes: >-
    Register an OAuth integration with the redirect URI and the same scopes, and
    generate a client secret.
scopes: [data.records:read, schema.bases:read, user.email:read]
optional_scopes: [data.records:write]
scope_labels:
  data.records:read: Read records
  data.records:write: Create, edit and delete records
  schema.bases:read: See tables and fields
  user.email:read: See the account's email address

authorize:
  url: https://airtable.com/oauth2/v1/authorize
token:
  url: https://airtable.com/oauth2/v1/token
  client_auth: basic
  response: {refresh_expires_in: refresh_expires_in}
account:
  url: https://api.airtable.com/v0/meta/whoami
  id: id
  label: email
api:
  base_url: https://api.airtable.com

methods:
  token:
    label: Personal access token
    flow: api_key
    setup: {url: https://airtable.com/create/tokens}
    inputs:
      api_key: {label: Token, help: Give it the scopes and bases that the workflows need.}
