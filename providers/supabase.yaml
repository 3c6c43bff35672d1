name: Supabase
description: Manage an organization's projects and databases.
category: Development
color: "#249361"
logo: supabase
setup:
  url: https://supabase.com/dashboard
  notes: >-
    In the organization's settings, add an OAuth app with the redirect URI. Its
    permissions stand in for scopes; it must be allowed to read organizations.

authorize:
  url: https://api.supabase.com/v1/oauth/authorize
token:
  url: https://api.supabase.com/v1/oauth/token
  client_auth: basic
account: {url: https://api.supabase.com/v1/organizations, id: 0.id, label: 0.name}
api:
  base_url: https://api.supabase.com

methods:
  token:
    label: Personal access token
    flow: api_key
    setup: {url: https://supabase.com/dashboard/account/tokens}
    inputs:
      api_key:
        label: Token
        help: In your account's settings, under Access Tokens.
    account: {url: https://api.supabase.com/v1/profile, id: gotrue_id, label: primary_email}
