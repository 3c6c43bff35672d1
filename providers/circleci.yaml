name: CircleCI
description: Start pipelines and follow their workflows.
category: Development
color: "#343434"
logo: circleci
flow: api_key
setup: {url: https://app.circleci.com/settings/user/tokens}
inputs:
  api_key:
    label: Personal API token
    help: Under User Settings, Personal API Tokens. Project tokens do not work.
account: {url: https://circleci.com/api/v2/me, id: id, label: login}
api:
  base_url: https://circleci.com/api/v2
  headers: {Circle-Token: "${access_token}"}
