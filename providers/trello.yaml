name: Trello
description: Work with boards, lists and cards.
category: Productivity
color: "#0052cc"
logo: trello
flow: api_key
setup: {url: https://trello.com/power-ups/admin}
inputs:
  app_key: {label: API key, help: "On a Power-Up's API key tab. Not its secret."}
  api_key: {label: Token, help: Follow the Token link beside the API key.}

account:
  url: https://api.trello.com/1/members/me
  id: id
  label: username
api:
  base_url: https://api.trello.com/1
  params:
    key: ${app_key}
    token: ${access_token}
