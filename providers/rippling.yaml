name: Rippling
description: Read workers, departments and company data.
category: People
color: "#7a005d"
flow: api_key
inputs:
  api_key:
    label: API token
    help: Create one in Rippling's developer tools. It must be allowed to read companies.
account: {url: https://rest.ripplingapis.com/companies/, label: results.0.name}
api:
  base_url: https://rest.ripplingapis.com
