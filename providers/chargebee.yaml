name: Chargebee
description: Work with subscriptions, customers and invoices.
category: Commerce and finance
color: "#ff3300"
flow: api_key
inputs:
  site:
    label: Site, before .chargebee.com
    pattern: '[a-z0-9][a-z0-9-]*'
    example: acme-test
  api_key:
    label: API key
    help: In the site's settings, under API keys. It must be allowed to read customers.
account:
  url: https://${site}.chargebee.com/api/v2/customers?limit=1
  label: ${site}.chargebee.com
api:
  base_url: https://${site}.chargebee.com/api/v2
  basic: {user: "${access_token}", password: ""}
