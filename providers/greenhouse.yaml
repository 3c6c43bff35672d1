name: Greenhouse
description: Work with candidates, applications and jobs.
category: People
color: "#008561"
logo: greenhouse
flow: client_credentials
setup:
  url: https://harvestdocs.greenhouse.io/docs/authentication
  notes: >-
    Under API Credentials, create credentials of the type Harvest V3 (OAuth) and
    choose their scopes.
inputs:
  client_id: {label: Client id}
  client_secret: {label: Client secret}
  user_id:
    label: User to act as
    pattern: '[0-9]+'
    optional: true
    help: The number in the address of the user's page.
token:
  url: https://auth.greenhouse.io/token
  client_auth: basic_raw
  params: {sub: "${user_id}"}
lifetime: 1h
api:
  base_url: https://harvest.greenhouse.io
