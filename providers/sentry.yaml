name: Sentry
description: Work with issues, events and projects.
category: Development
color: "#362d59"
logo: sentry
setup:
  url: https://sentry.io/settings/account/api/applications/
  notes: Create a confidential application with the redirect URI.
scopes: [org:read, project:read, event:read]
optional_scopes: [event:write, project:write]
scope_labels:
  org:read: See organizations
  project:read: Read projects
  project:write: Edit projects
  event:read: Read issues and events
  event:write: Resolve and assign issues

authorize:
  url: https://sentry.io/oauth/authorize/
  pkce: false
token:
  url: https://sentry.io/oauth/token/
account:
  url: https://sentry.io/api/0/auth/
  id: id
  label: email
api:
  base_url: https://sentry.io/api/0
  hosts: [us.sentry.io, de.sentry.io]

methods:
  token:
    label: Personal token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "In the user's settings, under Personal Tokens. Not an organization token."}
  self_hosted:
    label: Self-hosted
    flow: api_key
    inputs:
      site: {label: Address, type: url, example: https://sentry.example.com}
      api_key: {label: Token, help: "In the user's settings, under Personal Tokens."}
    account: {url: "${site}/api/0/auth/"}
    api: {base_url: "${site}/api/0", hosts: null}
