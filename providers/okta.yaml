name: Okta
description: Manage an organization's users and groups.
category: IT and security
color: "#00297a"
logo: okta
setup:
  url: https://developer.okta.com/docs/guides/implement-oauth-for-okta/main/
  notes: >-
    In the Admin Console, create an OIDC web app with the redirect URI and the refresh
    token grant, and grant it the same Okta API scopes. It serves that one
    organization.
scopes: [openid, email, offline_access, okta.users.read, okta.groups.read]
optional_scopes: [okta.users.manage, okta.groups.manage]
scope_labels:
  openid: Know who signed in
  email: See their email address
  offline_access: Stay connected
  okta.users.read: Read users
  okta.groups.read: Read groups
  okta.users.manage: Create and edit users
  okta.groups.manage: Create and edit groups
inputs:
  domain:
    label: Okta domain
    pattern: '[a-z0-9][a-z0-9-]*\.(okta|oktapreview)\.com'
    example: acme.okta.com
    help: Without -admin.

authorize:
  url: https://${domain}/oauth2/v1/authorize
token:
  url: https://${domain}/oauth2/v1/token
  client_auth: basic
account: {url: "https://${domain}/oauth2/v1/userinfo", id: sub, label: email}
revoke:
  url: https://${domain}/oauth2/v1/revoke
  client_auth: basic
api:
  base_url: https://${domain}

methods:
  token:
    label: API token
    flow: api_key
    inputs:
      api_key:
        label: API token
        help: In the Admin Console, under Security, API, Tokens.
    account: {url: "https://${domain}/api/v1/users/me", id: id, label: profile.login}
    api:
      headers: {Authorization: "SSWS ${access_token}"}
