name: Apollo.io
description: Find and enrich people and companies.
category: Sales and support
color: "#242d33"
flow: api_key
label: API key
inputs:
  api_key:
    label: API key
    help: Under Settings, Integrations, API Keys.
account:
  url: https://api.apollo.io/api/v1/auth/health
  # A bad key is answered with 200 too.
  response: {ok: is_logged_in}
api:
  base_url: https://api.apollo.io/api/v1
  headers: {x-api-key: "${access_token}"}

methods:
  oauth:
    label: Sign in
    flow: authorization_code
    setup:
      url: https://docs.apollo.io/docs/use-oauth-20-authorization-flow-to-access-apollo-user-information-partners
      notes: Register a partner app with the redirect URI and the same scopes.
    scopes: [read_user_profile, contacts_search]
    optional_scopes: [people_match, organizations_enrich, contact_write]
    scope_labels:
      read_user_profile: See the account's profile
      contacts_search: Search contacts
      people_match: Enrich people, spending credits
      organizations_enrich: Enrich companies, spending credits
      contact_write: Create contacts
    inputs: null
    authorize:
      url: https://app.apollo.io/#/oauth/authorize
      pkce: false
    token:
      url: https://app.apollo.io/api/v1/oauth/token
    account: {url: https://api.apollo.io/api/v1/users/api_profile, response: null, id: id, label: email}
    api: {headers: null}
