name: Postmark
description: Send transactional email and follow its delivery.
category: Communication
color: "#b79500"
flow: api_key
inputs:
  api_key:
    label: Server API token
    help: On the server's API Tokens tab. It is not the account's token.
account: {url: https://api.postmarkapp.com/server, id: ID, label: Name}
api:
  base_url: https://api.postmarkapp.com
  headers: {X-Postmark-Server-Token: "${access_token}"}
  default_headers: {Accept: application/json}
