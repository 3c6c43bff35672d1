name: monday.com
description: Work with boards and items through GraphQL.
category: Productivity
color: "#5034ff"
setup:
  url: https://developer.monday.com/apps
  notes: In the Developer Center, create an app, and under OAuth add the redirect URI and the same scopes.
scopes: [me:read, boards:read]
optional_scopes: [boards:write, updates:read, updates:write]
scope_labels:
  me:read: Know which account is connected
  boards:read: Read boards and items
  boards:write: Create and edit boards and items
  updates:read: Read updates
  updates:write: Post updates

authorize:
  url: https://auth.monday.com/oauth2/authorize
  pkce: false
token:
  url: https://auth.monday.com/oauth2/token
account:
  url: https://api.monday.com/v2
  method: POST
  encoding: json
  params:
    query: "{ me { id email } }"
  id: data.me.id
  label: data.me.email
api:
  base_url: https://api.monday.com
  headers:
    Authorization: ${access_token}

methods:
  token:
    label: Personal API token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "In the Developer Center, under API token."}
