name: Freshservice
description: Work with IT tickets, assets and changes.
category: IT and security
color: "#08a0e9"
flow: api_key
inputs:
  subdomain:
    label: Subdomain, before .freshservice.com
    pattern: '[a-z0-9][a-z0-9-]*'
    example: acme
  api_key:
    label: API key
    help: In your profile settings.
account:
  url: https://${subdomain}.freshservice.com/api/v2/tickets?per_page=1
  label: ${subdomain}.freshservice.com
api:
  base_url: https://${subdomain}.freshservice.com
  basic: {user: "${access_token}", password: X}
