name: BoldSign
description: Send documents for signature and follow them.
category: Files
color: "#fe4901"
flow: api_key
inputs:
  host:
    label: Region
    options: [api.boldsign.com, api-eu.boldsign.com, api-ca.boldsign.com, api-au.boldsign.com]
    default: api.boldsign.com
  api_key:
    label: API key
    help: Under API, API Key.
account:
  url: https://${host}/v1/plan/apiCreditsCount
api:
  base_url: https://${host}
  headers: {X-API-KEY: "${access_token}"}
