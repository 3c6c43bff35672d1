name: Instagram
description: Read and publish a professional account's media.
category: Marketing
color: "#e1306c"
logo: instagram
setup:
  url: https://developers.facebook.com/apps/
  notes: >-
    Add Instagram to an app and set up business login with the redirect URI. Use the
    Instagram app id and secret, not the Meta app's.
scopes: [instagram_business_basic]
optional_scopes:
  - instagram_business_content_publish
  - instagram_business_manage_comments
  - instagram_business_manage_messages
scope_separator: ","
scope_labels:
  instagram_business_basic: See the profile and its media
  instagram_business_content_publish: Publish media
  instagram_business_manage_comments: Read and answer comments
  instagram_business_manage_messages: Read and send messages

authorize:
  url: https://www.instagram.com/oauth/authorize
  pkce: false
token:
  url: https://api.instagram.com/oauth/access_token
  # The reply comes bare, or as a list of one.
  response:
    access_token: "[access_token,data.0.access_token].0"
    scope: "[permissions,data.0.permissions].0"
upgrade:
  url: https://graph.instagram.com/access_token
  method: GET
  client_auth: none
  params:
    grant_type: ig_exchange_token
    client_secret: ${client_secret}
    access_token: ${access_token}
refresh:
  url: https://graph.instagram.com/refresh_access_token
  method: GET
  encoding: query
  client_auth: none
  params:
    grant_type: ig_refresh_token
    refresh_token: null
    access_token: ${access_token}
account:
  url: https://graph.instagram.com/me?fields=user_id,username
  id: user_id
  label: username
api:
  base_url: https://graph.instagram.com
