name: PayPal
description: Work with orders, payments, invoices and payouts.
category: Commerce and finance
color: "#003087"
logo: paypal
flow: client_credentials
setup:
  notes: >-
    Copy the client id and secret of a REST app from PayPal's developer dashboard.
    Live and sandbox apps differ.
inputs:
  host:
    label: Environment
    options: [api-m.paypal.com, api-m.sandbox.paypal.com]
    default: api-m.paypal.com
  client_id: {label: Client id}
  client_secret: {label: Secret}
token:
  url: https://${host}/v1/oauth2/token
  client_auth: basic_raw
api:
  base_url: https://${host}
