name: Ashby
description: Work with jobs, candidates and applications.
category: People
color: "#473bce"
flow: api_key
setup: {url: https://app.ashbyhq.com/admin/api/keys}
inputs:
  api_key: {label: API key, help: "Under Admin, Integrations, API Keys. Include read access to Api Keys, which checks it."}

account:
  url: https://api.ashbyhq.com/apiKey.info
  method: POST
  headers: {Content-Type: application/json}
  response: {ok: success}
api:
  base_url: https://api.ashbyhq.com
  basic: {user: "${access_token}", password: ""}
