name: Bitly
description: Shorten links and count their clicks.
category: Marketing
color: "#ee6123"
logo: bitly
flow: api_key
setup: {url: https://app.bitly.com/settings/api/}
inputs:
  api_key:
    label: Access token
    help: Under Settings, Developer settings, API.
account: {url: https://api-ssl.bitly.com/v4/user, id: login}
api:
  base_url: https://api-ssl.bitly.com/v4
