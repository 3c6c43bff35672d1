name: PagerDuty
description: Work with incidents, services and on-call schedules.
category: IT and security
color: "#06ac38"
logo: pagerduty
label: Sign in, to read
setup:
  url: https://developer.pagerduty.com/
  notes: >-
    Under Integrations, App Registration, add an app with Classic User OAuth and the
    redirect URI. Give it write access if members are to change anything.
scopes: [read]
scope_labels:
  read: Read all that the user can see
  write: Read and change all that the user can
inputs:
  host:
    label: Service region
    options: [api.pagerduty.com, api.eu.pagerduty.com]
    default: api.pagerduty.com

authorize:
  url: https://identity.pagerduty.com/oauth/authorize
token:
  url: https://identity.pagerduty.com/oauth/token
account: {url: "https://${host}/users/me", id: user.id, label: user.email}
api:
  base_url: https://${host}
  default_headers: {Accept: application/vnd.pagerduty+json;version=2}

methods:
  # PagerDuty takes one of its two scopes, never both.
  write:
    label: Sign in, to read and write
    scopes: [write]
  key:
    label: API key
    flow: api_key
    inputs:
      api_key:
        label: API key
        help: Under Integrations, API Access Keys. A user's own token works too.
    # An account's key has no user to look up.
    account: {url: "https://${host}/abilities", id: null, label: null}
    api:
      headers: {Authorization: "Token token=${access_token}"}
