name: GitHub
description: Work with repositories, issues and pull requests.
category: Development
color: "#24292f"
logo: github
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

methods:
  token:
    label: Personal access token
    flow: api_key
    setup: {url: https://github.com/settings/personal-access-tokens}
    inputs:
      api_key:
        label: Token
        help: Under Settings, Developer settings, Personal access tokens. Either kind works.
  app:
    label: GitHub App
    flow: jwt_bearer
    setup:
      url: https://github.com/settings/apps
      notes: Install the app first. Its permissions stand in for scopes.
    scopes: null
    optional_scopes: null
    inputs:
      app_id:
        label: App id
        pattern: '[A-Za-z0-9.]+'
        help: On the app's General page. Its client id works too.
      installation_id:
        label: Installation id
        pattern: '[0-9]+'
        help: The number that ends the address of the installation's Configure page.
      private_key:
        label: Private key
        help: Generate one on the app's General page.
    jwt:
      alg: RS256
      key: ${private_key}
      claims: {iss: "${app_id}"}
      lifetime: 9m
    token:
      url: https://api.github.com/app/installations/${installation_id}/access_tokens
      params: {grant_type: null, assertion: null}
      headers: {Authorization: "Bearer ${jwt}"}
      response: {access_token: token}
    # The app was uninstalled.
    refresh: {dead_errors: [http_404]}
    account:
      url: null
      id: installation/${installation_id}
      label: Installation ${installation_id}
