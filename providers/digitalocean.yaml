name: DigitalOcean
description: Manage Droplets, databases and other cloud resources.
category: Development
color: "#0080ff"
logo: digitalocean
flow: api_key
inputs:
  api_key:
    label: Personal access token
    help: Under API, Tokens. It needs the scope account:read.
account: {url: https://api.digitalocean.com/v2/account, id: account.uuid, label: account.email}
api:
  base_url: https://api.digitalocean.com
