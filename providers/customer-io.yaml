name: Customer.io
description: Send messages, manage campaigns and track people.
category: Marketing
color: "#0b353b"
flow: api_key
label: App API key
setup: {url: https://fly.customer.io/settings/api_credentials}
inputs:
  host:
    label: Data region
    options: [api.customer.io, api-eu.customer.io]
    default: api.customer.io
  api_key:
    label: App API key
    help: In the account settings, under API credentials, App API keys.
api:
  base_url: https://${host}

methods:
  track:
    label: Track API key
    inputs:
      host:
        options: [track.customer.io, track-eu.customer.io]
        default: track.customer.io
      site_id:
        label: Site id
        pattern: '[^:]+'
      api_key:
        label: Track API key
        help: In the account settings, under API credentials, beside the site id.
    account:
      url: https://${host}/api/v1/accounts/region
    api:
      basic: {user: "${site_id}", password: "${access_token}"}
