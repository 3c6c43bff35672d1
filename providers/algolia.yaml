name: Algolia
description: Search and update an application's indices.
category: Development
color: "#003dff"
logo: algolia
flow: api_key
inputs:
  app_id:
    label: Application id
    pattern: '[A-Za-z0-9]+'
  api_key:
    label: API key
    help: In the dashboard, under API keys. It needs the listIndexes permission.
account:
  url: https://${app_id}.algolia.net/1/indexes
  label: ${app_id}
api:
  base_url: https://${app_id}.algolia.net
  headers:
    X-Algolia-Application-Id: ${app_id}
    X-Algolia-API-Key: ${access_token}
