name: Bright Data
description: Scrape pages and collect web datasets.
category: Data and analytics
color: "#3d7ffc"
flow: api_key
setup: {url: https://brightdata.com/cp/setting/users}
inputs:
  api_key:
    label: API key
    help: In the account settings, under Users.
account: {url: https://api.brightdata.com/status, label: customer}
api:
  base_url: https://api.brightdata.com
