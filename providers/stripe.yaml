name: Stripe
description: Work with your own account's payments, customers and invoices.
category: Commerce and finance
color: "#635bff"
logo: stripe
flow: api_key
setup: {url: https://dashboard.stripe.com/apikeys}
inputs:
  api_key: {label: Secret key, help: "Under Developers, API keys. A restricted key must be allowed to read the account."}

account:
  url: https://api.stripe.com/v1/account
  id: id
  label: email
api:
  base_url: https://api.stripe.com
  hosts: [files.stripe.com]
