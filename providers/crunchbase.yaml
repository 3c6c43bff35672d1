name: Crunchbase
description: Look up companies, people and funding rounds.
category: Sales and support
color: "#0288d1"
logo: crunchbase
flow: api_key
inputs:
  api_key:
    label: User key
    help: Crunchbase sends it by email once you have API access.
account:
  url: https://api.crunchbase.com/v4/data/autocompletes?query=crunchbase&limit=1
api:
  base_url: https://api.crunchbase.com/v4
  headers: {X-cb-user-key: "${access_token}"}
