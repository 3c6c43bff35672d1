name: Smartsheet
description: Read and write sheets, rows and reports.
category: Productivity
color: "#0f2c5c"
flow: api_key
inputs:
  host:
    label: Region
    options: [api.smartsheet.com, api.smartsheet.eu, api.smartsheet.au, api.smartsheetgov.com]
    default: api.smartsheet.com
  api_key:
    label: Access token
    help: Under Account, Apps & Integrations, API Access.
account: {url: "https://${host}/2.0/users/me", id: id, label: email}
api:
  base_url: https://${host}/2.0
