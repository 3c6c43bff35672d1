name: Facebook
description: Work with Pages and ads through the Graph API.
category: Marketing
color: "#0866ff"
logo: facebook
setup:
  url: https://developers.facebook.com/apps/
  notes: >-
    Create an app with Facebook Login and add the redirect URI. Until Meta has
    reviewed its permissions, only people with a role in the app can connect.
scopes: [pages_show_list, pages_read_engagement]
optional_scopes: [pages_manage_posts, ads_read]
scope_separator: ","
scope_labels:
  pages_show_list: See which Pages the account manages
  pages_read_engagement: Read their posts and figures
  pages_manage_posts: Publish and edit their posts
  ads_read: Read ad reports

authorize:
  url: https://www.facebook.com/v25.0/dialog/oauth
  pkce: false
token:
  url: https://graph.facebook.com/v25.0/oauth/access_token
upgrade:
  url: https://graph.facebook.com/v25.0/oauth/access_token
  method: GET
  params: {grant_type: fb_exchange_token, fb_exchange_token: "${access_token}"}
account: {url: https://graph.facebook.com/v25.0/me, id: id, label: name}
api:
  base_url: https://graph.facebook.com

methods:
  token:
    label: System user token
    flow: api_key
    setup: {url: https://business.facebook.com/latest/settings}
    inputs:
      api_key:
        label: Access token
        help: In the business's settings, under System users.
