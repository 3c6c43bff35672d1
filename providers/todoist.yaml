name: Todoist
description: Work with tasks and projects.
category: Productivity
color: "#cf3a2b"
logo: todoist
setup:
  url: https://developer.todoist.com/appconsole.html
  notes: Create an app with the redirect URI.
scopes: [data:read]
optional_scopes: [task:add, data:read_write]
scope_separator: ","
scope_implies:
  data:read_write: [data:read, task:add]
scope_labels:
  data:read: Read tasks and projects
  task:add: Add tasks
  data:read_write: Create and edit tasks and projects

authorize:
  url: https://todoist.com/oauth/authorize
  pkce: false
token:
  url: https://todoist.com/oauth/access_token
  encoding: json
account:
  url: https://api.todoist.com/api/v1/user
  id: id
  label: email
api:
  base_url: https://api.todoist.com/api/v1

methods:
  token:
    label: API token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "Under Settings, Integrations, Developer."}
