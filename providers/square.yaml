name: Square
description: Read a seller's payments, orders and customers.
category: Commerce and finance
color: "#3e4348"
logo: square
setup:
  url: https://developer.squareup.com/apps
  notes: On the application's OAuth page, in Production, set the redirect URI. The application id and secret are the client id and secret.
scopes: [MERCHANT_PROFILE_READ, PAYMENTS_READ, ORDERS_READ]
optional_scopes: [CUSTOMERS_READ, CUSTOMERS_WRITE, ITEMS_READ, ORDERS_WRITE]
scope_labels:
  MERCHANT_PROFILE_READ: See the business and its locations
  PAYMENTS_READ: Read payments
  ORDERS_READ: Read orders
  ORDERS_WRITE: Create and edit orders
  CUSTOMERS_READ: Read customers
  CUSTOMERS_WRITE: Create and edit customers
  ITEMS_READ: Read the catalog

authorize:
  url: https://connect.squareup.com/oauth2/authorize
  # Square's PKCE flow is for apps that have no secret.
  pkce: false
token:
  url: https://connect.squareup.com/oauth2/token
  encoding: json
account:
  url: https://connect.squareup.com/v2/merchants/me
  id: merchant.id
  label: merchant.business_name
revoke:
  url: https://connect.squareup.com/oauth2/revoke
  encoding: json
  client_auth: id_only
  headers:
    Authorization: Client ${client_secret}
  params:
    token: null
    access_token: ${access_token}
  ends: account
api:
  base_url: https://connect.squareup.com

methods:
  token:
    label: Personal access token
    flow: api_key
    setup: {url: https://developer.squareup.com/apps}
    inputs:
      api_key: {label: Access token, help: On the application's Credentials page.}
      host: {label: Environment, default: connect.squareup.com, options: [connect.squareup.com, connect.squareupsandbox.com]}
    account:
      url: https://${host}/v2/merchants/me
    api:
      base_url: https://${host}
