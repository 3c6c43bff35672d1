name: Kit
description: Work with subscribers, tags and broadcasts. Formerly ConvertKit.
category: Marketing
color: "#1e1e1e"
logo: kit
setup:
  url: https://developers.kit.com/api-reference/authentication
  notes: >-
    Create an app, turn on API access, mark it as a secure application and add the
    redirect URI.

authorize:
  url: https://app.kit.com/oauth/authorize
  pkce: false
token:
  url: https://api.kit.com/oauth/token
  encoding: json
refresh:
  params: {redirect_uri: "${redirect_uri}"}
account: {url: https://api.kit.com/v4/account, id: account.id, label: account.primary_email_address}
api:
  base_url: https://api.kit.com/v4

methods:
  key:
    label: API key
    flow: api_key
    setup: {url: https://app.kit.com/developer_settings}
    inputs:
      api_key:
        label: V4 API key
        help: In the settings, under Developer. Bulk endpoints need OAuth instead.
    api:
      headers: {X-Kit-Api-Key: "${access_token}"}
