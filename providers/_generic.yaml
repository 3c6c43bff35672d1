# What the providers for private APIs share.
category: Any API
color: "#57606a"
flow: api_key
inputs:
  url:
    label: Address
    type: url
    example: https://api.example.com/v1
    help: Where the API's paths start. The key goes to this host only.
api:
  base_url: ${url}
