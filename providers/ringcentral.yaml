name: RingCentral
description: Send SMS and faxes, and read call logs.
category: Communication
color: "#ff7a00"
setup:
  url: https://developers.ringcentral.com/
  notes: >-
    Create a REST API app for a server-side web app, with the redirect URI and refresh
    tokens turned on. Scopes are set on the app.

authorize:
  url: https://platform.ringcentral.com/restapi/oauth/authorize
token:
  url: https://platform.ringcentral.com/restapi/oauth/token
  client_auth: basic_raw
refresh:
  keep_alive: 3d
account: {id: owner_id}
revoke:
  url: https://platform.ringcentral.com/restapi/oauth/revoke
  client_auth: basic_raw
  params: {token: "${access_token}"}
api:
  base_url: https://platform.ringcentral.com
