name: Mailchimp
description: Work with audiences and campaigns.
category: Marketing
color: "#ffe01b"
logo: mailchimp
setup:
  url: https://mailchimp.com/developer/marketing/guides/access-user-data-oauth-2/
  notes: Under Registered Apps in your account, register an app with the redirect URI. A token can do all that its user can.
capture:
  dc: {from: account.dc, pattern: '[a-z]+[0-9]+'}

authorize:
  url: https://login.mailchimp.com/oauth2/authorize
  pkce: false
token:
  url: https://login.mailchimp.com/oauth2/token
account:
  url: https://login.mailchimp.com/oauth2/metadata
  client_auth: none
  headers:
    Authorization: OAuth ${access_token}
  id: user_id
  label: accountname
api:
  base_url: https://${dc}.api.mailchimp.com/3.0

methods:
  key:
    label: API key
    flow: api_key
    inputs:
      api_key: {label: API key, help: "Under Profile, Extras, API keys."}
      dc: {label: Data center, pattern: '[a-z]+[0-9]+', example: us21, help: What follows the dash at the end of the key.}
    account:
      url: https://${dc}.api.mailchimp.com/3.0/
      client_auth: bearer
      headers: null
      id: account_id
      label: account_name
    api:
      basic: {user: user, password: "${access_token}"}
