name: Bitbucket
description: Work with repositories and pull requests on bitbucket.org.
category: Development
color: "#0052cc"
logo: bitbucket
setup:
  url: https://bitbucket.org/
  notes: >-
    In the workspace's settings, add an OAuth consumer with the redirect URI. The
    permissions ticked there are the ones granted; include reading the account.

authorize:
  url: https://bitbucket.org/site/oauth2/authorize
  pkce: false
token:
  url: https://bitbucket.org/site/oauth2/access_token
  client_auth: basic
account:
  url: https://api.bitbucket.org/2.0/user
  id: uuid
  label: display_name
api:
  base_url: https://api.bitbucket.org/2.0

methods:
  token:
    label: API token
    flow: api_key
    setup: {url: https://id.atlassian.com/manage-profile/security/api-tokens}
    inputs:
      email: {label: Atlassian account's email}
      api_key: {label: API token, help: "Create one with scopes for Bitbucket, and include reading the user."}
    api:
      basic: {user: "${email}", password: "${access_token}"}
