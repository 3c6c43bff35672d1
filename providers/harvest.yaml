name: Harvest
description: Work with time entries, projects and invoices.
category: Productivity
color: "#fa5d00"
setup:
  url: https://id.getharvest.com/oauth2/clients/new
  notes: Create an OAuth2 application for Harvest with the redirect URI.
capture:
  harvest_account:
    from: account.accounts.#(product=="harvest")#.id
    label: accounts.#(product=="harvest")#.name

authorize:
  url: https://id.getharvest.com/oauth2/authorize
  pkce: false
token:
  url: https://id.getharvest.com/api/v2/oauth2/token
account:
  url: https://id.getharvest.com/api/v2/accounts
  id: user.id
  label: user.email
api:
  base_url: https://api.harvestapp.com/v2
  headers: {Harvest-Account-Id: "${harvest_account}"}

methods:
  token:
    label: Personal access token
    flow: api_key
    setup: {url: https://id.getharvest.com/developers}
    capture: null
    inputs:
      api_key:
        label: Token
        help: In Harvest ID, under Developers.
      harvest_account:
        label: Account id
        pattern: '[0-9]+'
        help: Shown with the new token.
    account: {url: https://api.harvestapp.com/v2/users/me, id: id, label: email}
