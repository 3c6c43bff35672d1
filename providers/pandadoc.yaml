name: PandaDoc
description: Create documents from templates and send them for signature.
category: Files
color: "#248567"
flow: api_key
inputs:
  api_key:
    label: API key
    help: In the Dev Center, under Configuration.
account: {url: https://api.pandadoc.com/public/v1/members/current, id: membership_id, label: email}
api:
  base_url: https://api.pandadoc.com
  headers: {Authorization: "API-Key ${access_token}"}
