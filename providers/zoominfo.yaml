name: ZoomInfo
description: Search and enrich companies and contacts.
category: Sales and support
color: "#ea1b15"
flow: client_credentials
label: Client credentials
setup:
  notes: >-
    In ZoomInfo's developer portal, create an app that uses client credentials, with
    the scopes that you need. ZoomInfo must approve it within a two-week trial.
inputs:
  client_id: {label: Client id}
  client_secret: {label: Client secret}
token:
  url: https://api.zoominfo.com/gtm/oauth/v1/token
  client_auth: basic_raw
api:
  base_url: https://api.zoominfo.com/gtm

methods:
  oauth:
    label: Sign in
    flow: authorization_code
    setup:
      url: https://docs.zoominfo.com/docs/authorization-code-flow-with-pkce
      notes: >-
        In ZoomInfo's developer portal, create an app with the redirect URI. Scopes are
        set on the app.
    inputs: null
    authorize:
      url: https://api.zoominfo.com/gtm/oauth/v1/authorize
    token:
      url: https://api.zoominfo.com/gtm/oauth/v1/token
      client_auth: basic_raw
