name: Freshdesk
description: Work with tickets and contacts.
category: Sales and support
color: "#0b8257"
flow: api_key
inputs:
  subdomain: {label: "Subdomain, before .freshdesk.com", pattern: '[a-z0-9][a-z0-9-]*', example: acme}
  api_key: {label: API key, help: "Under Profile settings, View API key."}

account:
  url: https://${subdomain}.freshdesk.com/api/v2/tickets
  id: ${subdomain}
api:
  base_url: https://${subdomain}.freshdesk.com
  basic: {user: "${access_token}", password: X}
