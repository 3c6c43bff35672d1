name: Front
description: Work with shared inboxes, conversations and contacts.
category: Sales and support
color: "#a857f1"
setup:
  url: https://dev.frontapp.com/docs/oauth
  notes: >-
    Under Settings, Developers, create an app and add OAuth with the redirect URI.
    Scopes are set on the app, and only admins can connect.

authorize:
  url: https://app.frontapp.com/oauth/authorize
  pkce: false
token:
  url: https://app.frontapp.com/oauth/token
  client_auth: basic_raw
lifetime: 1h
account: {url: https://api2.frontapp.com/me, id: id, label: name}
api:
  base_url: https://api2.frontapp.com

methods:
  token:
    label: API token
    flow: api_key
    inputs:
      api_key:
        label: API token
        help: Under Settings, Developers, API Tokens.
