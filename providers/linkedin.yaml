name: LinkedIn
description: Look up a member, and post for them if you allow that.
category: Marketing
color: "#0a66c2"
setup:
  url: https://www.linkedin.com/developers/apps
  notes: >-
    Create an app with the redirect URI, and add the product Sign In with LinkedIn
    using OpenID Connect. Posting needs Share on LinkedIn.
scopes: [openid, profile, email]
optional_scopes: [w_member_social]
scope_labels:
  openid: Know which account is connected
  profile: See the member's name and picture
  email: See the member's email address
  w_member_social: Post as the member

authorize:
  url: https://www.linkedin.com/oauth/v2/authorization
  pkce: false
token:
  url: https://www.linkedin.com/oauth/v2/accessToken
account:
  url: https://api.linkedin.com/v2/userinfo
  id: sub
  label: email
api:
  base_url: https://api.linkedin.com
