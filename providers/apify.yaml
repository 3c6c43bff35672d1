name: Apify
description: Run scrapers and read their datasets.
category: Data and analytics
color: "#246dff"
flow: api_key
setup: {url: https://console.apify.com/settings/integrations}
inputs:
  api_key:
    label: API token
    help: In the Console, under Settings, API & Integrations.
account: {url: https://api.apify.com/v2/users/me, id: data.id, label: data.username}
api:
  base_url: https://api.apify.com
