name: GitHub
description: Work with repositories, issues and pull requests.
category: Development
color: "#24292f"
setup:
  url: https://github.com/settings/developers
  notes: >-
    Register an OAuth app with the redirect URI as its callback URL. A GitHub App
    works too: its permissions then stand in for scopes, and its tokens expire.
scopes: [read:user]
optional_scopes: [repo, read:org, gist, workflow]
scope_implies:
  user: [read:user]
  admin:org: [write:org]
  write:org: [read:org]
scope_labels:
  read:user: See the account's profile
  repo: Read and write repositories, private ones too
  read:org: See organizations and teams
  gist: Write gists
  workflow: Edit Actions workflows

authorize:
  url: https://github.com/login/oauth/authorize
token:
  url: https://github.com/login/oauth/access_token
refresh:
  dead_errors: [bad_refresh_token]
account:
  url: https://api.github.com/user
  id: id
  label: login
revoke:
  url: https://api.github.com/applications/${client_id}/token
  method: DELETE
  encoding: json
  client_auth: basic
  params:
    token: null
    access_token: ${access_token}
api:
  base_url: https://api.github.com
  hosts: [uploads.github.com]
