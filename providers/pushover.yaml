name: Pushover
description: Send push notifications to phones and desktops.
category: Communication
color: "#249df1"
flow: api_key
inputs:
  api_key:
    label: Application token
    help: On the page of an application that you registered. It is not your user key.
account:
  url: https://api.pushover.net/1/apps/limits.json
api:
  base_url: https://api.pushover.net
  params: {token: "${access_token}"}
