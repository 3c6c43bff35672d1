# No revoke: the only way is to uninstall the app from the store.
name: Shopify
description: Read a store's products, orders and customers.
category: Commerce and finance
color: "#008060"
logo: shopify
setup:
  url: https://dev.shopify.com/dashboard
  notes: >-
    Create an app that is not embedded, with the redirect URI and the same scopes.
    Disconnecting does not uninstall it; the merchant does that in the store's admin.
scopes: [read_products]
optional_scopes: [read_orders, read_customers, read_inventory]
scope_separator: ","
# A reply leaves out a read scope when its write scope was granted.
scope_implies:
  write_products: [read_products]
  write_orders: [read_orders]
  write_customers: [read_customers]
  write_inventory: [read_inventory]
scope_labels:
  read_products: Read products
  read_orders: Read orders
  read_customers: Read customers
  read_inventory: Read inventory
inputs:
  shop:
    label: Store name, before .myshopify.com
    pattern: '[a-z0-9][a-z0-9-]*'
    example: acme

authorize:
  url: https://${shop}.myshopify.com/admin/oauth/authorize
token:
  url: https://${shop}.myshopify.com/admin/oauth/access_token
  params: {expiring: 1}
refresh:
  # The code is only invalid_request, and the text is reported in both spellings.
  dead_errors:
    - This request requires an active refresh_token
    - This request requires an active refresh_token.
account:
  url: https://${shop}.myshopify.com/admin/api/2026-07/graphql.json
  method: POST
  encoding: json
  params:
    query: "{ shop { id name } }"
  id: data.shop.id
  label: data.shop.name
api:
  base_url: https://${shop}.myshopify.com
  headers:
    X-Shopify-Access-Token: ${access_token}

methods:
  client_credentials:
    label: Your own app's id and secret
    flow: client_credentials
    setup:
      url: https://dev.shopify.com/dashboard
      notes: For a store of the organization that owns the app. Install the app first; its own scopes apply.
    scopes: null
    optional_scopes: null
    inputs:
      client_id: {label: Client id, help: In the app's settings.}
      client_secret: {label: Client secret}
    token: {encoding: json}
  token:
    label: Admin API access token
    flow: api_key
    inputs:
      api_key: {label: Access token, help: From a custom app that was made in the store's admin.}
