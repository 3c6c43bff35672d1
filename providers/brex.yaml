name: Brex
description: Work with cards, expenses and payments.
category: Commerce and finance
color: "#f46a35"
logo: brex
flow: api_key
setup: {url: https://dashboard.brex.com/settings/developer}
inputs:
  api_key:
    label: User token
    help: Under Settings, Developer. It must be allowed to read users.
account: {url: https://api.brex.com/v2/users/me, id: id, label: email}
api:
  base_url: https://api.brex.com
