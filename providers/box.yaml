name: Box
description: List, download and upload files.
category: Files
color: "#0061d5"
logo: box
setup:
  url: https://app.box.com/developers/console
  notes: >-
    Create an app with OAuth 2.0 user authentication and the redirect URI. The
    scopes ticked there are the ones granted.

authorize:
  url: https://account.box.com/api/oauth2/authorize
token:
  url: https://api.box.com/oauth2/token
account:
  url: https://api.box.com/2.0/users/me
  id: id
  label: login
revoke:
  url: https://api.box.com/oauth2/revoke
api:
  base_url: https://api.box.com
  hosts: [upload.box.com]

methods:
  service_account:
    label: Service account
    flow: client_credentials
    setup:
      url: https://app.box.com/developers/console
      notes: Create an app with the client credentials grant, and have an admin authorize it.
    inputs:
      client_id: {label: Client id, help: On the app's Configuration tab.}
      client_secret: {label: Client secret}
      enterprise_id: {label: Enterprise id, pattern: '[0-9]+', help: On the app's General Settings tab.}
    token:
      params:
        box_subject_type: enterprise
        box_subject_id: ${enterprise_id}
