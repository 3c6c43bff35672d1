name: Dropbox Sign
description: Send documents for signature and follow them.
category: Files
color: "#0061fe"
setup:
  url: https://app.hellosign.com/home/myAccount?current_tab=integrations#api
  notes: >-
    Create an API app and turn on OAuth with the redirect URI. Scopes are set on the
    app, and must include access to the account's details.

authorize:
  url: https://app.hellosign.com/oauth/authorize
  pkce: false
token:
  url: https://app.hellosign.com/oauth/token
  encoding: json
  params: {state: "${state}", redirect_uri: null}
refresh:
  url: https://app.hellosign.com/oauth/token?refresh
account: {url: https://api.hellosign.com/v3/account, id: account.account_id, label: account.email_address}
api:
  base_url: https://api.hellosign.com/v3

methods:
  key:
    label: API key
    flow: api_key
    inputs:
      api_key:
        label: API key
        help: In the settings, under API.
    api:
      basic: {user: "${access_token}", password: ""}
