name: Gumroad
description: Work with products and sales.
category: Commerce and finance
color: "#d6409f"
logo: gumroad
setup:
  url: https://gumroad.com/api
  notes: Under Settings, Advanced, create an application with the redirect URI.
scopes: [view_profile, view_sales]
optional_scopes: [edit_products]
scope_labels:
  view_profile: See the profile and products
  view_sales: Read sales
  edit_products: Edit products

authorize:
  url: https://gumroad.com/oauth/authorize
  pkce: false
token:
  url: https://gumroad.com/oauth/token
account: {url: https://api.gumroad.com/v2/user, id: user.user_id, label: user.name}
api:
  base_url: https://api.gumroad.com/v2

methods:
  token:
    label: Access token
    flow: api_key
    inputs:
      api_key:
        label: Access token
        help: Under Settings, Advanced, generate one for an application of your own.
