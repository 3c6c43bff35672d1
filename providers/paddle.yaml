name: Paddle
description: Work with subscriptions, transactions and prices in Paddle Billing.
category: Commerce and finance
color: "#1c1c1c"
logo: paddle
flow: api_key
inputs:
  host:
    label: Environment
    options: [api.paddle.com, sandbox-api.paddle.com]
    default: api.paddle.com
  api_key:
    label: API key
    help: Under Developer Tools, Authentication.
account:
  url: https://${host}/event-types
api:
  base_url: https://${host}
