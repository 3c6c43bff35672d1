name: ZoomInfo
description: Search and enrich companies and contacts.
category: Sales and support
color: "#ea1b15"
flow: client_credentials
setup:
  notes: >-
    In ZoomInfo's developer portal, create an app that uses client credentials, with
    the scopes that you need.
inputs:
  client_id: {label: Client id}
  client_secret: {label: Client secret}
token:
  url: https://api.zoominfo.com/gtm/oauth/v1/token
  client_auth: basic_raw
api:
  base_url: https://api.zoominfo.com/gtm
