name: Cloudflare
description: Manage DNS, zones, Workers and storage.
category: IT and security
color: "#f38020"
logo: cloudflare
flow: api_key
label: User API token
setup: {url: https://dash.cloudflare.com/profile/api-tokens}
inputs:
  api_key:
    label: API token
    help: Under My Profile, API Tokens. The global API key does not work.
account:
  url: https://api.cloudflare.com/client/v4/user/tokens/verify
api:
  base_url: https://api.cloudflare.com/client/v4

methods:
  account:
    label: Account API token
    setup: null
    inputs:
      cloudflare_account:
        label: Account id
        pattern: '[0-9a-f]{32}'
        help: It follows dash.cloudflare.com/ in the dashboard's address.
      api_key: {help: "Under Manage Account, Account API Tokens."}
    account:
      url: https://api.cloudflare.com/client/v4/accounts/${cloudflare_account}/tokens/verify
