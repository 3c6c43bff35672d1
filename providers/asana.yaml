name: Asana
description: Work with tasks and projects.
category: Productivity
color: "#c73a4a"
logo: asana
setup:
  url: https://app.asana.com/0/my-apps
  notes: Create an app, and under OAuth add the redirect URI and the same scopes.
scopes: [users:read, workspaces:read, projects:read, tasks:read]
optional_scopes: [tasks:write, stories:write]
scope_labels:
  users:read: See people
  workspaces:read: List workspaces
  projects:read: Read projects
  tasks:read: Read tasks
  tasks:write: Create and edit tasks
  stories:write: Comment on tasks

authorize:
  url: https://app.asana.com/-/oauth_authorize
token:
  url: https://app.asana.com/-/oauth_token
account:
  url: https://app.asana.com/api/1.0/users/me
  id: data.gid
  label: data.email
revoke:
  url: https://app.asana.com/-/oauth_revoke
  ends: account
api:
  base_url: https://app.asana.com/api/1.0

methods:
  token:
    label: Personal access token
    flow: api_key
    setup: {url: https://app.asana.com/0/my-apps}
    inputs:
      api_key: {label: Token, help: In the developer console. A service account's token works too.}
