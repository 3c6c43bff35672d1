name: Intercom
description: Work with conversations and contacts.
category: Sales and support
color: "#1f5eff"
logo: intercom
setup:
  url: https://app.intercom.com/a/apps/_/developer-hub
  notes: >-
    Create an app, turn on OAuth under Authentication, and add the redirect URI,
    which must be https. The permissions ticked there are the ones granted.
inputs:
  app_host:
    label: Where you sign in to Intercom
    pattern: 'app(\.eu|\.au)?\.intercom\.com'
    default: app.intercom.com
    example: app.eu.intercom.com

authorize:
  url: https://${app_host}/oauth
token:
  url: https://api.intercom.io/auth/eagle/token
account:
  url: https://api.intercom.io/me
  # The id is the workspace's, since revoking takes the app out of all of it.
  id: app.id_code
  label: app.name
revoke:
  url: https://api.intercom.io/auth/uninstall
  client_auth: bearer
  params: {token: null}
  ends: account
api:
  base_url: https://api.intercom.io
  hosts: [api.eu.intercom.io, api.au.intercom.io]

methods:
  token:
    label: Access token
    flow: api_key
    setup: {url: https://app.intercom.com/a/apps/_/developer-hub}
    inputs:
      api_key: {label: Access token, help: "In the Developer Hub, on your app's Authentication page."}
