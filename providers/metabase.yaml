name: Metabase
description: Run questions and manage dashboards.
category: Data and analytics
color: "#509ee3"
logo: metabase
flow: api_key
inputs:
  site:
    label: Metabase address
    type: url
    example: https://metabase.example.com
  api_key:
    label: API key
    help: Under Admin settings, Authentication, API keys.
account: {url: "${site}/api/user/current", id: id, label: common_name}
api:
  base_url: ${site}
  headers: {X-Api-Key: "${access_token}"}
