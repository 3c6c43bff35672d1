# The host is not an input: the client secret would go wherever a member typed.
name: GitLab
description: Work with projects, issues and merge requests on gitlab.com.
category: Development
color: "#c2410c"
logo: gitlab
setup:
  url: https://gitlab.com/-/user_settings/applications
  notes: >-
    Add a confidential application with the redirect URI and the scopes read_user,
    read_api and api. For a self-managed server, drop a copy of this manifest with
    its host.
scopes: [read_user, read_api]
optional_scopes: [api]
scope_labels:
  read_user: See the account's profile
  read_api: Read projects and groups
  api: Read and write projects and groups

authorize:
  url: https://gitlab.com/oauth/authorize
token:
  url: https://gitlab.com/oauth/token
refresh:
  params:
    redirect_uri: ${redirect_uri}
account:
  url: https://gitlab.com/api/v4/user
  id: id
  label: username
revoke:
  url: https://gitlab.com/oauth/revoke
api:
  base_url: https://gitlab.com

methods:
  token:
    label: Access token
    flow: api_key
    inputs:
      url: {label: Address, type: url, default: https://gitlab.com}
      api_key: {label: Token, help: "A personal, project or group access token, with the scope read_api or api."}
    account:
      url: ${url}/api/v4/user
    api:
      base_url: ${url}
