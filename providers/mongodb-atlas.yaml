name: MongoDB Atlas
description: Manage clusters, projects and database users.
category: Data and analytics
color: "#00684a"
logo: mongodb
flow: client_credentials
setup:
  notes: >-
    Create a service account in the organization's access settings. If it has an IP
    access list, add this server.
inputs:
  client_id: {label: Client id}
  client_secret: {label: Client secret}
token:
  url: https://cloud.mongodb.com/api/oauth/token
  client_auth: basic
api:
  base_url: https://cloud.mongodb.com/api/atlas/v2
  default_headers: {Accept: application/vnd.atlas.2023-01-01+json}
