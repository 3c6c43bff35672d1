name: Replicate
description: Run hosted models for images, video and text.
category: AI
color: "#000000"
logo: replicate
flow: api_key
setup: {url: https://replicate.com/account/api-tokens}
inputs:
  api_key:
    label: API token
    help: In your account, under API tokens.
account: {url: https://api.replicate.com/v1/account, id: username}
api:
  base_url: https://api.replicate.com/v1
