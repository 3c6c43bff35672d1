name: Baserow
description: Read and write the rows of database tables.
category: Data and analytics
color: "#5190ef"
logo: baserow
flow: api_key
inputs:
  site:
    label: Server
    type: url
    default: https://api.baserow.io
    help: Change it if you host Baserow yourself.
  api_key:
    label: Database token
    help: In your settings, under Database tokens.
account:
  url: ${site}/api/database/tables/all-tables/
api:
  base_url: ${site}
  headers: {Authorization: "Token ${access_token}"}
