name: Help Scout
description: Work with conversations and customers.
category: Sales and support
color: "#1292ee"
logo: helpscout
setup:
  url: https://developer.helpscout.com/mailbox-api/overview/authentication/
  notes: >-
    In your profile, under My Apps, create an app with the redirect URI. It can do all
    that the user can.

authorize:
  url: https://secure.helpscout.net/authentication/authorizeClientApplication
  pkce: false
token:
  url: https://api.helpscout.net/v2/oauth2/token
  encoding: json
account: {url: https://api.helpscout.net/v2/users/me, id: id, label: email}
api:
  base_url: https://api.helpscout.net

methods:
  app:
    label: An app of your own
    flow: client_credentials
    setup:
      notes: In your profile, under My Apps, create an app. It acts as you.
    inputs:
      client_id: {label: App id}
      client_secret: {label: App secret}
    token: {encoding: json}
