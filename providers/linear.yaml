name: Linear
description: Work with issues and projects through GraphQL.
category: Development
color: "#5e6ad2"
logo: linear
setup:
  url: https://linear.app/settings/api/applications/new
  notes: Create an OAuth application with the redirect URI as a callback URL.
scopes: [read]
optional_scopes: [write, issues:create, comments:create]
scope_separator: ","
scope_labels:
  read: Read the workspace
  write: Edit the workspace
  issues:create: Create issues
  comments:create: Comment on issues

authorize:
  url: https://linear.app/oauth/authorize
  params: {prompt: consent}
token:
  url: https://api.linear.app/oauth/token
account:
  url: https://api.linear.app/graphql
  method: POST
  encoding: json
  params:
    query: "{ viewer { id email } }"
  id: data.viewer.id
  label: data.viewer.email
revoke:
  url: https://api.linear.app/oauth/revoke
  client_auth: none
  dead_errors: [http_400]
api:
  base_url: https://api.linear.app

methods:
  key:
    label: Personal API key
    flow: api_key
    inputs:
      api_key: {label: API key, help: "Under Settings, Account, Security & access."}
    api:
      headers:
        Authorization: ${access_token}
