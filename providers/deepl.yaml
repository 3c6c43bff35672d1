name: DeepL
description: Translate text and documents.
category: AI
color: "#0f2b46"
logo: deepl
flow: api_key
inputs:
  host:
    label: Plan or region
    options: [api.deepl.com, api-free.deepl.com, api-us.deepl.com, api-jp.deepl.com]
    default: api.deepl.com
    help: A key that ends in :fx is for api-free.
  api_key:
    label: API key
    help: In your account, under API Keys & Limits.
account:
  url: https://${host}/v2/usage
api:
  base_url: https://${host}
  headers: {Authorization: "DeepL-Auth-Key ${access_token}"}
