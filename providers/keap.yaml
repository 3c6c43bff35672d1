name: Keap
description: Work with contacts, orders and campaigns.
category: Sales and support
color: "#36a635"
setup:
  url: https://developer.keap.com/
  notes: >-
    Create an app in Keap's developer portal. Its key is the client id, and it can do
    all that the user can.

authorize:
  url: https://accounts.infusionsoft.com/app/oauth/authorize
  params: {scope: full}
  pkce: false
token:
  url: https://api.infusionsoft.com/token
refresh:
  client_auth: basic_raw
account: {url: https://api.keap.com/crm/rest/v2/oauth/connect/userinfo, id: sub, label: email}
api:
  base_url: https://api.keap.com/crm

methods:
  key:
    label: Access token or service account key
    flow: api_key
    inputs:
      api_key:
        label: Token or key
        help: In the settings, under API Settings.
    account: {url: "https://api.keap.com/crm/rest/v2/contacts?page_size=1", id: null, label: null}
    api:
      headers: {X-Keap-API-Key: "${access_token}"}
